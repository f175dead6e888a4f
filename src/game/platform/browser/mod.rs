//! The platform in a web page. It has the same calls as `desktop`, and does its work through the scripts in `web/page`.

mod audio;
pub(super) mod jobs;
mod loan;
mod page;
mod picker;
mod screen_text;
mod storage;
mod watch;
mod window;

pub(in crate::game) use audio::Speaker;
pub(in crate::game) use loan::Loan;
pub(in crate::game) use page::{first_link, is_mac, own_address};
pub(in crate::game) use picker::Picker;
pub(super) use storage::TYPING_PAUSE;
pub(in crate::game) use storage::{NO_STORE, usual_store};
pub(in crate::game) use watch::FileWatch;
pub(super) use window::{open_window, window_plugin};
