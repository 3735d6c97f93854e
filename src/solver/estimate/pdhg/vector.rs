//! Eight numbers that are worked on alike, which the compiler turns into vector instructions.
//!
//! Each lane is rounded as a single number would be, so the width of the instructions changes no result.
#![allow(clippy::inline_always, reason = "only what is inlined is compiled for wider vectors")]

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

pub(super) const LANES: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Vector(pub [f32; LANES]);

/// A place in a list for each lane.
pub(super) type Places = [u32; LANES];

impl Vector {
    #[inline(always)]
    pub fn all(value: f32) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn zip(self, other: Self, each: impl Fn(f32, f32) -> f32) -> Self {
        Self(from_fn(|lane| each(self.0[lane], other.0[lane])))
    }

    /// One instruction, unlike `f32::max`, which has to mind NaN.
    #[inline(always)]
    pub fn at_least(self, least: Self) -> Self {
        self.zip(least, |value, least| if value > least { value } else { least })
    }

    #[inline(always)]
    pub fn at_most(self, most: Self) -> Self {
        self.zip(most, |value, most| if value < most { value } else { most })
    }

    #[inline(always)]
    pub fn positive(self) -> Self {
        self.at_least(Self::default())
    }

    #[inline(always)]
    pub fn gather(values: &[f32], places: &Places) -> Self {
        Self(from_fn(|lane| values[places[lane] as usize]))
    }

    #[inline(always)]
    pub fn add_at(self, sums: &mut [f32], places: &Places) {
        for lane in 0..LANES {
            sums[places[lane] as usize] += self.0[lane];
        }
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f32::$method)
            }
        }
    )*};
}
lane_by_lane!(Add add, Sub sub, Mul mul);
