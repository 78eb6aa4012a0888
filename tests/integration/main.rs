//! The program as users run it. One binary, so that it is linked once.

mod backends;
mod bad_input;
mod climates;
mod commands;
mod criteria;
mod deck_wetness;
mod design_loads;
mod given;
mod hull_files;
mod imported;
mod long_term;
mod public_files;
mod reference_hulls;
mod rules;
mod sampling;
mod saved_tables;
mod sensitivity;
mod shards;
mod shipped_studies;
mod shipped_water;
mod six_degrees;
mod support;
mod sweeps;
mod time_domain;
mod validation;
