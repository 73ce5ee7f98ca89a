//! `orienta list`.

use orienta::Class;
use orienta_io::Writer;

use crate::args::ListArgs;
use crate::failure::Failure;
use crate::input::Graphs;
use crate::messages::Messages;
use crate::output::Output;

pub(super) fn run(args: &ListArgs, messages: &Messages) -> Result<(), Failure> {
    let mut graphs = Graphs::open(&args.files.input, messages)?;
    let output = Output::open(args.files.output.as_deref())?;
    let mut writer = if graphs.several {
        Writer::for_several(output, args.format)?
    } else {
        Writer::new(output, args.format)
    };
    let listed = (|| {
        while let Some((_, input)) = graphs.next()? {
            let selected = input.graph().orientations(Class::Cyclic).with_algorithm(args.algorithm.into())?;
            writer.start_graph(&input)?.write_all(&selected, args.limit)?;
        }
        Ok(())
    })();
    listed.and(writer.flush().map_err(Failure::from))
}
