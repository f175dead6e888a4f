//! What the game's own systems cost. This is a benchmark, so it runs only when asked for: see `docs/speed.md`.

use super::super::Phase;
use super::super::play::{Control, Timeline};
use super::*;
use std::time::{Duration, Instant};

const FRAMES: usize = 500;

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The time spent so far between the first and the last of the game's phases, in both of its schedules.
#[derive(Resource, Default)]
struct Stopwatch {
    started: Option<Instant>,
    total: Duration,
}

fn add_stopwatch(app: &mut App) {
    let start = |mut watch: ResMut<Stopwatch>| watch.started = Some(Instant::now());
    let stop = |mut watch: ResMut<Stopwatch>| {
        let lap = watch.started.unwrap().elapsed();
        watch.total += lap;
    };
    app.init_resource::<Stopwatch>();
    app.add_systems(PreUpdate, (start.before(Phase::WatchFiles), stop.after(Phase::Navigate)));
    app.add_systems(Update, (start.before(Phase::ReadInput), stop.after(Phase::Paint)));
}

/// Median times for frames in which one round lands, and the most entities in any.
struct Cost {
    own: Duration,
    whole: Duration,
    entities: usize,
}

fn frames_from(game: &mut Game, round: usize) -> Cost {
    game.send(Control::GoTo(round));
    let (mut own, mut whole, mut entities) = (Vec::new(), Vec::new(), 0);
    for _ in 0..FRAMES {
        game.app.world_mut().write_message(Control::Round);
        game.app.insert_resource(Stopwatch::default());
        whole.push(timed(|| game.frame()));
        own.push(game.app.world().resource::<Stopwatch>().total);
        entities = entities.max(game.looks().len());
    }
    let [own, whole] = [own, whole].map(|mut times| *times.select_nth_unstable(FRAMES / 2).1);
    Cost { own, whole, entities }
}

#[test]
#[ignore = "a benchmark"]
fn frames_and_rewinds() {
    const FAR: usize = 10_000_000;
    let everything = ["ten-heads", "tortoise-hare", "stack", "habit", "tally", "suffix", "oracle", "mind-reader"];
    for (emitter, lanes) in [("[a^(n+1) b]", &everything[..3]), ("random", &everything[..])] {
        let mut game = watch(emitter, lanes, 2 * FAR as u64);
        add_stopwatch(&mut game.app);
        game.until_judged();
        game.run_to(FAR + FRAMES);
        let (near, far) = (frames_from(&mut game, 100), frames_from(&mut game, FAR));
        let mut rewind =
            |round| timed(|| game.app.world_mut().resource_mut::<Timeline>().change(|race| race.seek(round)));
        let slowest = (1..=200).map(|turn| rewind(turn * 7_654_321 % FAR)).max().unwrap();
        assert_eq!(game.race().round(), 200 * 7_654_321 % FAR);
        println!("{emitter} against {} predictors", lanes.len());
        for (round, Cost { own, whole, entities }) in [("100", &near), ("10^7", &far)] {
            println!("  from round {round}: own systems {own:.2?}, whole frame {whole:.2?}, up to {entities} entities");
        }
        println!("  far ÷ near: {:.2}", far.own.div_duration_f64(near.own));
        println!("  slowest of 200 jumps to an earlier round: {slowest:.2?}");
    }
}
