//! The built-in predictors. Menus, `list` and tournaments all read this one list.

use super::{
    Predictor, detective, mind_reader, oracle, shannon, sixteen_heads, stack, suffix, table, ten_heads, tortoise_hare,
};
use std::sync::LazyLock;

macro_rules! shipped {
    ($name:literal) => {
        table::shipped(include_str!(concat!("../../assets/machines/", $name, ".ron")))
    };
}

pub(super) fn all() -> &'static [Predictor] {
    static ALL: LazyLock<Vec<Predictor>> = LazyLock::new(|| {
        vec![
            stack::predictor(),
            tortoise_hare::predictor(),
            ten_heads::predictor(),
            sixteen_heads::predictor(),
            shipped!("second-thoughts"),
            shipped!("five-heads"),
            shipped!("echo"),
            shipped!("contrary"),
            shipped!("habit"),
            shipped!("waltz"),
            shipped!("tally"),
            shipped!("mirror"),
            shipped!("ruler"),
            shipped!("half-speed"),
            shipped!("staircase"),
            suffix::predictor(),
            oracle::predictor(),
            shannon::predictor().tossing_coins(),
            mind_reader::predictor().tossing_coins(),
            detective::predictor(),
        ]
    });
    &ALL
}
