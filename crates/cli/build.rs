//! The messages are compiled in, so a changed or new file of them needs a new build.

fn main() {
    println!("cargo::rerun-if-changed=locales");
}
