//! A small group as its Cayley graph, which takes a few words for each element however many
//! vertices it moves.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use num_integer::Integer;

/// Elements are numbered breadth first from the identity.
pub(super) struct Cayley<'c> {
    generators: &'c [Vec<u32>],
    vertices: usize,
    /// Vertices whose images tell the elements apart, and the element for those images.
    base: Vec<u32>,
    numbers: HashMap<Vec<u32>, usize, RandomState>,
    /// For each element but the identity, an earlier one and the generator that follows it.
    parents: Vec<(usize, usize)>,
    /// For each generator, each element followed by it.
    followed: Vec<Vec<usize>>,
}

impl<'c> Cayley<'c> {
    pub(super) fn new(generators: &'c [Vec<u32>], vertices: usize, base: Vec<u32>) -> Self {
        let mut numbers = HashMap::default();
        numbers.insert(base.clone(), 0);
        let mut elements = vec![base.clone()];
        let mut parents = vec![(0, 0)];
        let mut followed = vec![Vec::new(); generators.len()];
        let mut element = 0;
        while element < elements.len() {
            for (number, generator) in generators.iter().enumerate() {
                let images: Vec<u32> = elements[element]
                    .iter()
                    .map(|&image| generator[image as usize])
                    .collect();
                let product = *numbers.entry(images).or_insert_with_key(|images| {
                    elements.push(images.clone());
                    parents.push((element, number));
                    parents.len() - 1
                });
                followed[number].push(product);
            }
            element += 1;
        }
        Self {
            generators,
            vertices,
            base,
            numbers,
            parents,
            followed,
        }
    }

    pub(super) fn order(&self) -> usize {
        self.parents.len()
    }

    /// Pairs of elements that a generator conjugates.
    pub(super) fn conjugates(&self, generator: usize) -> impl Iterator<Item = [usize; 2]> {
        let mut preceded = vec![self.followed[generator][0]];
        for &(parent, last) in &self.parents[1..] {
            preceded.push(self.followed[last][preceded[parent]]);
        }
        preceded
            .into_iter()
            .zip(&self.followed[generator])
            .map(|(before, &after)| [before, after])
    }

    /// The generators that make an element, the last first.
    pub(super) fn word(&self, mut element: usize) -> Vec<usize> {
        let mut word = Vec::new();
        while element > 0 {
            word.push(self.parents[element].1);
            element = self.parents[element].0;
        }
        word
    }

    /// The image of each vertex under a word.
    pub(super) fn images(&self, word: &[usize]) -> Vec<u32> {
        let mut images = Vec::from_iter(0..self.vertices as u32);
        for &generator in word.iter().rev() {
            for image in &mut images {
                *image = self.generators[generator][*image as usize];
            }
        }
        images
    }

    /// The powers of an element of which it is a power too.
    pub(super) fn equal_powers(&self, images: &[u32]) -> Vec<usize> {
        let mut powers = Vec::new();
        let mut at_base = self.base.clone();
        while powers.last() != Some(&0) {
            for image in &mut at_base {
                *image = images[*image as usize];
            }
            powers.push(self.numbers[&at_base]);
        }
        let order = powers.len();
        (1..)
            .zip(powers)
            .filter(|(exponent, _)| order.gcd(exponent) == 1)
            .map(|(_, power)| power)
            .collect()
    }
}
