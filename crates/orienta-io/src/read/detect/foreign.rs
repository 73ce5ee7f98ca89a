//! Signs of the formats that are not read, where a first word does not tell.

use std::collections::HashSet;

use super::seen::{Fit, Seen};
use super::tables::Grid;
use crate::read::formats::dot;
use crate::read::numbers::{is_digits, is_number};
use crate::read::table::headings::plain;
use crate::read::table::sample::Row;
use crate::read::table::vetting::is_section;

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// Whether the root element of XML has this name.
pub(super) fn has_root(seen: &Seen, name: &str) -> bool {
    if !seen.opens_with(&["<"]) {
        return false;
    }
    let mut tags = seen.head.split('<').skip(1);
    let root = tags.find(|tag| tag.starts_with(char::is_alphabetic));
    let found = root.and_then(|tag| tag.split([' ', '\t', '\n', '>']).next());
    // A comment may mention any tag.
    let is_read = seen.head.contains("<graphml") || seen.head.contains("<gexf");
    !is_read && found.is_some_and(|tag| tag.eq_ignore_ascii_case(name))
}

pub(super) fn is_xgmml(seen: &Seen) -> bool {
    has_root(seen, "graph") && (seen.extension == "xgmml" || seen.head.contains("XGMML"))
}

/// `graph TD` or `flowchart LR`, perhaps below a title between lines `---`, or `a[Box] --> b`.
pub(super) fn is_mermaid(seen: &Seen) -> bool {
    let second = seen.lines().nth(1).unwrap_or_default();
    let is_opening = |line: &str| match words(line.split(';').next().unwrap_or(line))[..] {
        ["graph" | "flowchart", "TD" | "TB" | "BT" | "LR" | "RL", ..] => true,
        ["graph" | "flowchart"] => second.contains("-->"),
        ["```mermaid" | "stateDiagram" | "stateDiagram-v2" | "classDiagram" | "erDiagram"] => true,
        _ => false,
    };
    let lines = if seen.first == "---" { 10 } else { 1 };
    let has_box = |word: &str| {
        let (id, label) = word.split_once('[').unwrap_or_default();
        !id.is_empty() && label.starts_with(|c: char| c == '"' || c.is_uppercase())
    };
    let is_body = seen.first.contains("-->") && seen.first.split(' ').any(has_box);
    (is_body || seen.lines().take(lines).any(is_opening)) && !dot::fits(seen.head)
}

/// `DL N=4`, with any spaces, commas and line ends in it.
pub(super) fn is_ucinet(seen: &Seen) -> bool {
    let rest = seen.opening.strip_prefix("dl").unwrap_or_default();
    let key = rest.trim_start_matches(',').split(['=', ',']).next();
    let has_size = matches!(key, Some("n" | "nr" | "nc" | "nm" | "format")) && rest.contains('=');
    let has_data = || seen.lines().any(|line| line.eq_ignore_ascii_case("data:"));
    has_size || seen.first_word_is(&["dl"]) && has_data()
}

/// Vertices with labels, a line `#`, and edges between those vertices. Without labels, that is a
/// sound edge list.
pub(super) fn is_tgf(seen: &Seen) -> bool {
    if !seen.head.contains("\n#") {
        return seen.extension == "tgf" && !seen.sample.whole;
    }
    let lines: Vec<&str> = seen.head.lines().map(str::trim).collect();
    let Some(middle) = lines.iter().position(|&line| line == "#") else {
        return false;
    };
    let mut vertices: Vec<Vec<&str>> = lines[..middle].iter().map(|line| words(line)).collect();
    vertices.retain(|words| !words.is_empty());
    let ids: HashSet<&str> = vertices.iter().map(|words| words[0]).collect();
    let is_labelled = |words: &Vec<&str>| words.len() > 1 && !words[0].starts_with('#');
    if !vertices.iter().any(is_labelled) {
        return false;
    }
    let is_vertex = |words: &Vec<&str>| match words[..] {
        [id, label, ..] => label == id || !ids.contains(label) && !is_digits(label),
        _ => true,
    };
    let is_edge = |line: &&str| match words(line)[..] {
        [u, v, ..] => ids.contains(u) && ids.contains(v),
        _ => false,
    };
    let mut edges = lines[middle + 1..]
        .iter()
        .filter(|line| !line.is_empty())
        .peekable();
    seen.extension == "tgf"
        || ids.len() == vertices.len()
            && vertices.iter().all(is_vertex)
            && edges.peek().is_some()
            && edges.all(is_edge)
}

/// A line `# u` for a vertex, and under it a line for each neighbour, perhaps with a weight.
pub(super) fn is_lgl(seen: &Seen) -> bool {
    let mut heads = Vec::new();
    let mut neighbours = HashSet::new();
    let mut has_weights = false;
    let mut is_after_head = false;
    for line in seen.head.lines() {
        match (&words(line)[..], heads.last()) {
            ([], _) => {}
            (&["#", _], _) if is_after_head && seen.extension != "lgl" => return false,
            (&["#", head], _) => {
                heads.push(head);
                is_after_head = true;
            }
            (&[neighbour, ref weight @ ..], Some(&head))
                if weight.len() < 2 && weight.iter().all(|word| is_number(word)) =>
            {
                // Then the comment only heads the edges of that vertex.
                if neighbour == head && !weight.is_empty() && seen.extension != "lgl" {
                    return false;
                }
                has_weights |= !weight.is_empty();
                neighbours.insert(neighbour);
                is_after_head = false;
            }
            _ => return false,
        }
    }
    let heads_recur = heads.iter().any(|head| neighbours.contains(head));
    let are_names = !has_weights
        && neighbours
            .iter()
            .all(|name| plain(name).len() == name.len());
    !heads.is_empty() && seen.extension == "lgl" || heads.len() > 1 && (heads_recur || are_names)
}

/// Rows of a vertex, a kind of interaction and the other vertices.
pub(super) fn is_sif(seen: &Seen) -> bool {
    const KINDS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];
    let rows = || seen.lines().map(words).filter(|words| words.len() > 1);
    // `a pp 1` may be an edge with a weight, and `1 pp 2` hardly.
    let is_interaction = |words: Vec<&str>| {
        words.len() > 2 && KINDS.contains(&words[1]) && is_number(words[0]) == is_number(words[2])
    };
    let is_named = seen.extension == "sif" && rows().all(|words| words.len() > 2);
    rows().next().is_some() && (is_named || rows().all(is_interaction))
}

/// A line `u degree`, and under it lines `v {}` with the attributes of each edge.
pub(super) fn is_multiline_adjacency(seen: &Seen) -> bool {
    let is_neighbour = |line: &str| {
        let rest = line.split_once(' ').unwrap_or_default().1;
        rest == "{}" || rest.starts_with("{'")
    };
    let has_degree = matches!(words(seen.first)[..], [_, degree] if is_digits(degree));
    has_degree && seen.lines().any(is_neighbour)
}

/// A first line such as `4,4,u,graph`.
pub(super) fn is_julia(seen: &Seen) -> bool {
    let fields: Vec<&str> = seen.first.split(',').map(str::trim).collect();
    matches!(fields[..], [n, m, "u" | "d", _, ..] if is_digits(n) && is_digits(m))
        && seen
            .lines()
            .nth(1)
            .is_none_or(|line| line.split(',').count() < 4)
}

/// Lines `v id label` and `e u v label`.
pub(super) fn is_gspan(seen: &Seen) -> bool {
    let has = |key: &str| seen.lines().any(|line| line.starts_with(key));
    let is_record = |line: &str| match words(line)[..] {
        ["t", ..] => true,
        ["v", id, ..] => is_digits(id),
        ["e", u, v, ..] => is_digits(u) && is_digits(v),
        _ => false,
    };
    has("v ") && has("e ") && seen.lines().all(is_record)
}

pub(super) fn is_tsplib(seen: &Seen) -> bool {
    let sections = [
        "NODE_COORD_SECTION",
        "EDGE_WEIGHT_SECTION",
        "EDGE_DATA_SECTION",
    ];
    seen.lines().take(20).any(|line| sections.contains(&line))
}

pub(super) fn is_rdf(seen: &Seen) -> bool {
    seen.first_word_is(&["@prefix", "@base"])
        || seen.opens_with(&["<http"]) && seen.first.ends_with('.')
        || has_root(seen, "rdf:RDF")
}

/// A tree such as `((a,b),c);`.
pub(super) fn is_newick(seen: &Seen) -> bool {
    let Some((tree, root)) = seen.first.rsplit_once(')') else {
        return false;
    };
    let mut depth = 0;
    for c in tree.chars() {
        depth += i64::from(c == '(') - i64::from(c == ')');
        if depth < 1 {
            return false;
        }
    }
    root.ends_with(';') && tree.matches('(').count() > 1
}

/// `network name {`, and then blocks `variable name {`.
pub(super) fn is_bif(seen: &Seen) -> bool {
    seen.first_word_is(&["network"])
        && seen.first.contains('{')
        && seen.lines().any(|line| line.starts_with("variable "))
}

/// A line `key:`, and under it an item that starts with a dash.
pub(super) fn is_yaml(seen: &Seen) -> bool {
    let mut pairs = seen.lines().zip(seen.lines().skip(1));
    let starts_so = seen.first == "---"
        || words(seen.first)
            .first()
            .is_some_and(|key| key.ends_with(':'));
    starts_so && pairs.any(|(key, item)| key.ends_with(':') && item.starts_with("- "))
}

/// A model such as `[A][B|A][C|A:B]`.
pub(super) fn is_model_string(seen: &Seen) -> bool {
    let model = seen.first.trim_start_matches("[1] ").trim_matches('"');
    model.starts_with('[') && model.ends_with(']') && model.contains("][") && model.contains('|')
}

/// Lines such as `(0, 1) 2.5`, in which SciPy and MATLAB print a sparse matrix.
pub(super) fn is_sparse_print(seen: &Seen) -> bool {
    let is_entry = |line: &str| {
        let Some((place, value)) = line.strip_prefix('(').and_then(|rest| rest.split_once(')'))
        else {
            return false;
        };
        let (row, column) = place.split_once(',').unwrap_or_default();
        is_digits(row) && is_digits(column.trim()) && is_number(value.trim())
    };
    seen.opens_with(&["<compressedsparse", "<coordinatesparse"])
        || !seen.first.is_empty() && seen.lines().all(is_entry)
}

/// A first line such as `IGRAPH 1a2b3c U--- 4 4 --`.
pub(super) fn is_igraph_summary(seen: &Seen) -> bool {
    seen.first.starts_with("IGRAPH ") && seen.first.contains('-')
}

/// A line of dots, which pandas prints for the rows that it leaves out.
pub(super) fn is_abridged(seen: &Seen) -> bool {
    let is_dots = |line: &str| line.ends_with(" ...") && line.chars().all(|c| c == '.' || c == ' ');
    seen.lines().any(is_dots)
}

/// Lines such as `vertices: a b c` and `edges: a-b b-c`.
pub(super) fn has_sections(seen: &Seen) -> bool {
    let is_heading = |line: &&str| line.split_once(':').is_some_and(|(key, _)| is_section(key));
    let headings = seen.lines().filter(is_heading).count();
    is_heading(&seen.first) && (headings > 1 || seen.sample.lines.len() == 1)
}

/// Lines such as `a:b c`, where a colon with no space after it sets off a vertex.
pub(super) fn has_tight_colons(seen: &Seen) -> bool {
    let mut heads = HashSet::new();
    let mut listed = Vec::new();
    for line in seen.lines() {
        match line.split_once(':') {
            Some((head, rest)) if !rest.contains(':') && heads.insert(head) => {
                listed.extend(rest.split([' ', '\t', ',']));
            }
            _ => return false,
        }
    }
    !heads.iter().any(|head| head.contains([' ', '\t', ',']))
        && listed.len() > heads.len()
        && listed.iter().any(|name| heads.contains(name))
}

/// Gephi's table of nodes, which comes beside that of the edges.
pub(super) fn vertex_table(_: &Seen, grid: &Grid) -> Fit {
    let headings: Vec<String> = grid.rows[0].1.iter().map(|field| plain(field)).collect();
    let is_shown = matches!(&headings[..], [id, label] if id == "id" && label == "name")
        || matches!(&headings[..], [id, label, ..] if id == "id" && label == "label");
    Fit::from(is_shown)
}

/// Rows of zeros and ones, each one longer than the last, or each one shorter.
pub(super) fn triangle(_: &Seen, grid: &Grid) -> Fit {
    let rows = &grid.rows;
    let is_binary = |(_, fields): &Row| fields.iter().all(|cell| cell == "0" || cell == "1");
    let widths = || rows.iter().map(|(_, fields)| fields.len());
    let is_stepped = widths().eq(1..=rows.len()) || widths().rev().eq(1..=rows.len());
    Fit::from(rows.len() > 2 && is_stepped && rows.iter().all(is_binary))
}

/// A first line such as `3×3 Matrix{Int64}:` or `4-element Vector{Edge}:`, or lines `Edge 1 => 2`.
pub(super) fn is_julia_print(seen: &Seen) -> bool {
    let first = seen.first;
    let is_edge = |line| matches!(words(line)[..], ["Edge", _, "=>", _, ..]);
    first.starts_with(|c: char| c.is_ascii_digit())
        && (first.ends_with(':') && first.contains('{') || first.ends_with(" DataFrame"))
        || is_edge(first) && seen.lines().all(is_edge)
}

/// A data frame with more than its headings and rows: as a tibble, data.table, Polars, MATLAB or
/// pandas with its footer print it.
pub(super) fn is_decorated_frame(seen: &Seen) -> bool {
    let is_tibble = seen
        .sample
        .comments
        .iter()
        .any(|line| line.starts_with("# A tibble:"));
    let is_footer = |line: &str| {
        line.starts_with('[') && line.contains(" rows x ") && line.ends_with(" columns]")
    };
    let width = words(seen.first).len();
    let is_first_row = |line: &str| line.starts_with("1: ") && words(line).len() == width + 1;
    let is_data_table = seen.sample.has_margin
        || seen
            .lines()
            .nth(1)
            .is_some_and(|line| line.starts_with('<'));
    is_tibble
        || seen.lines().last().is_some_and(is_footer)
        || is_data_table
            && width > 1
            && !seen.first.contains(':')
            && seen.lines().take(3).any(is_first_row)
        || seen.opens_with(&["shape:(", "endnodes"]) && !seen.first.contains("EndNodes_")
}

/// Rows of a name and then a list in brackets, perhaps below a header.
pub(super) fn has_listed_cells(seen: &Seen) -> bool {
    let has_list = |line: &str| {
        let (name, rest) = line.split_once([' ', '\t', ',']).unwrap_or_default();
        let cell = rest.trim().trim_matches('"');
        !name.contains('[') && cell.starts_with('[') && cell.find(']') == Some(cell.len() - 1)
    };
    let rows = || seen.lines().skip(1);
    rows().all(has_list) && rows().any(|line| line.contains(", "))
}

/// A square of numbers in which `inf` stands for no edge. It would pass for edges at a vertex
/// `inf`.
pub(super) fn distances(seen: &Seen, grid: &Grid) -> Fit {
    let rows = &grid.rows;
    let is_infinite = |cell: &String| {
        matches!(
            cell.to_lowercase().as_str(),
            "inf" | "infinity" | "\u{221e}"
        )
    };
    let is_row = |(_, cells): &Row| {
        (cells.len() == rows.len() || !seen.sample.whole && cells.len() > rows.len())
            && cells
                .iter()
                .all(|cell| is_number(cell) || is_infinite(cell))
    };
    let has_infinite_end = |(_, cells): &Row| cells.iter().take(2).any(is_infinite);
    Fit::from(rows.len() > 2 && rows.iter().all(is_row) && rows.iter().any(has_infinite_end))
}
