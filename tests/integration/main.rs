//! The program as users run it. One binary, so that it is linked once.

mod backends;
mod bad_input;
mod commands;
mod criteria;
mod long_term;
mod reference_hulls;
mod sampling;
mod saved_tables;
mod shipped_studies;
mod support;
