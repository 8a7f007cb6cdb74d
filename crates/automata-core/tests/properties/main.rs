//! Seeded property tests of the public API against naive judges. One binary, so that it links once.
#![allow(
    deprecated,
    reason = "a released function calls the one that replaces it, so a test of it holds both"
)]

mod api;
mod atomic;
mod backtracking;
mod bits;
mod boolean;
mod cancel;
mod classroom;
mod compare;
mod conventions;
mod conversions;
mod dialects;
mod eliminate;
mod engines;
mod explain;
mod filter;
mod foreign;
mod formats;
mod formulas;
mod fuzz;
mod grade;
mod handouts;
mod hard;
mod infix;
mod judge;
mod notations;
mod operations;
mod owners;
mod pasting;
mod paths;
mod products;
mod programs;
mod random;
mod sets;
mod signs;
mod text;
mod textbook;
mod unicode;
mod versions;
mod words;
