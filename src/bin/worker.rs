//! The solver, in a web worker.

fn main() {
    changeover::serve_worker();
}
