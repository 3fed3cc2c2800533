//! The server embeds `locales/`, so a changed or added file there must rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=locales");
}
