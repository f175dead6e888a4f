//! What the game's own systems cost. This is a benchmark, so it runs only when asked for: see `docs/speed.md`.

use super::super::playback::Control;
use super::super::session::Session;
use super::*;
use std::time::{Duration, Instant};

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The median time of a frame in which one round lands, from `round` on, and the most entities in any.
fn frames_from(game: &mut Game, round: usize) -> (Duration, usize) {
    game.app.world_mut().resource_mut::<Session>().control(Control::GoTo(round));
    let mut most = 0;
    let mut frame = |_| {
        game.app.world_mut().resource_mut::<Session>().control(Control::Round);
        let time = timed(|| game.frame());
        most = most.max(game.looks().len());
        time
    };
    let mut times: Vec<Duration> = (0..200).map(&mut frame).collect();
    times.sort();
    (times[times.len() / 2], most)
}

#[test]
#[ignore = "a benchmark"]
fn frames_and_rewinds() {
    const FAR: usize = 10_000_000;
    let everything = ["ten-heads", "tortoise-hare", "stack", "habit", "tally", "suffix", "oracle", "mind-reader"];
    for (emitter, lanes) in [("[a^(n+1) b]", &everything[..3]), ("random", &everything[..])] {
        let mut game = watch(emitter, lanes, 2 * FAR as u64);
        game.until("the judge is done", |game| !game.session().is_judging(lanes.len() - 1));
        game.app.world_mut().resource_mut::<Session>().race.advance(FAR + 200);
        let ((near, near_entities), (far, far_entities)) = (frames_from(&mut game, 100), frames_from(&mut game, FAR));
        let mut rewind = |round| timed(|| game.app.world_mut().resource_mut::<Session>().control(Control::GoTo(round)));
        let slowest = (1..=200).map(|turn| rewind(turn * 7_654_321 % FAR)).max().unwrap();
        assert_eq!(game.session().race.round(), 200 * 7_654_321 % FAR);
        println!("{emitter} against {} predictors", lanes.len());
        println!("  a frame at round 100: {near:.2?} with up to {near_entities} entities");
        println!(
            "  a frame at round 10^7: {far:.2?} with up to {far_entities} entities, {:.2}×",
            far.div_duration_f64(near)
        );
        println!("  slowest of 200 jumps to an earlier round: {slowest:.2?}");
    }
}
