//! Resource-constrained scheduling with alternative process plans and setup times.

#![allow(dead_code, unused_imports, unused_macros, reason = "parts land before their users")]

mod analysis;
mod check;
#[cfg(any(feature = "web", test))]
mod classroom;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod draw;
#[cfg(any(feature = "web", test))]
mod edit;
mod formats;
mod generate;
mod model;
mod solve;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
mod ui;
#[cfg(feature = "web")]
mod worker;

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::run_command;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use {ui::start_page, worker::serve as serve_worker};
