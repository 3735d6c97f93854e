//! What figures and drawings share: a canvas, axes, a font and PDF.
//!
//! Lengths are in 108ths of an inch, so that text of size 12 prints at 8 points.

mod axis;
mod canvas;
pub mod font;
mod pdf;
mod plot;

pub use self::axis::Axis;
pub use self::canvas::{Anchor, Canvas, INK, LINE, Medium, Rect};
pub use self::pdf::to_pdf;
pub use self::plot::Plots;
