//! Chooses how the tool is linked.

fn main() {
    automata_link::for_quick_start();
}
