//! Which stretch of a long belt to solve next (`models/long-belts.md`).

use crate::geometry::Span;
use crate::network::Network;
use crate::solver::tuning::strips::WIDENING;

/// The stretches that have been solved.
pub(crate) struct Places {
    belt: Span,
    first_width: f64,
    visited: Vec<Span>,
}

impl Places {
    /// For stretches that are at first `width` typical sectors wide.
    pub fn new(network: &Network, width: f64) -> Self {
        let first_width = width * network.typical_span();
        Self { belt: network.extent(), first_width, visited: Vec::new() }
    }

    /// Whether the belt is long enough for any stretch.
    pub fn fit(&self) -> bool {
        2.0 * self.first_width <= self.belt.length()
    }

    pub fn visits(&self, spot: f64) -> u32 {
        self.visited.iter().filter(|stretch| stretch.contains(spot)).count() as u32
    }

    /// The stretch around `spot`, which is wider each time, until it would cover half of the belt.
    pub fn visit(&mut self, spot: f64) -> Option<Span> {
        let half = self.first_width / 2.0 * WIDENING.powi(self.visits(spot) as i32);
        (4.0 * half <= self.belt.length()).then(|| {
            let middle = spot.clamp(self.belt.from + half, self.belt.to - half);
            let stretch = Span::around(middle, half).join(Span::around(spot, 0.0));
            self.visited.push(stretch);
            stretch
        })
    }

    /// `stretch`, with every earlier one that it meets.
    pub fn joined(&self, mut stretch: Span) -> Span {
        while let Some(&other) = self
            .visited
            .iter()
            .find(|&&other| other.meets(stretch) && stretch.join(other) != stretch)
        {
            stretch = stretch.join(other);
        }
        stretch
    }
}
