//! Seeded property tests of the public API against naive judges. One binary, so that it links once.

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
mod fuzz;
mod hard;
mod infix;
mod judge;
mod notations;
mod operations;
mod owners;
mod paths;
mod programs;
mod random;
mod sets;
mod text;
mod words;
