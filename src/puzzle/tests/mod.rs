mod generated;
mod plain;
mod solvers;

use crate::files::{Level, Roster};

fn level(fields: &str) -> Level {
    Roster::default().parse_level(&format!("Level(version: 3, title: \"t\", {fields})")).unwrap()
}
