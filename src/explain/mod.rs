//! A result in plain words: which cameras limit its lifetime, why that is 0, and what would prevent
//! a breach. The summary and the drawings say the same, because both take their words from here.

mod bottleneck;
mod remedy;
mod zero;

pub use self::bottleneck::Bottleneck;
pub use self::remedy::{breach_remedy, breach_remedy_on, empty_views, stranded_batteries};
pub use self::zero::WhyZero;
