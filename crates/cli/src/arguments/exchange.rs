//! The flags of `import` and `export`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use superid_client::exchange::{Column, ExportFormat, Format};

use crate::messages::t;

#[derive(Args)]
pub(crate) struct Import {
    #[arg(required_unless_present = "undo")]
    pub(crate) file: Option<PathBuf>,
    #[arg(long, value_parser = format)]
    pub(crate) format: Option<Format>,
    #[arg(long, value_name = "FILE")]
    pub(crate) file_password_file: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    pub(crate) file_key_file: Option<PathBuf>,
    #[arg(long = "column", value_name = "COLUMN=WHAT", value_parser = column)]
    pub(crate) columns: Vec<(String, Column)>,
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,
    #[arg(long)]
    pub(crate) dry_run: bool,
    #[arg(long, conflicts_with_all = ["file", "dry_run"])]
    pub(crate) undo: bool,
}

#[derive(Args)]
pub(crate) struct Export {
    pub(crate) file: PathBuf,
    #[arg(long, value_parser = export_format())]
    pub(crate) format: Option<ExportFormat>,
    #[arg(long, value_name = "FILE")]
    pub(crate) file_password_file: Option<PathBuf>,
    #[arg(long)]
    pub(crate) raw: bool,
    #[arg(long)]
    pub(crate) force: bool,
}

fn format(name: &str) -> Result<Format, String> {
    let names = || {
        Format::ALL
            .iter()
            .map(|it| it.name())
            .collect::<Vec<_>>()
            .join(", ")
    };
    Format::named(name).ok_or_else(|| t!("usage-formats", formats = names()))
}

fn export_format() -> impl TypedValueParser<Value = ExportFormat> {
    PossibleValuesParser::new(ExportFormat::ALL.iter().map(|it| it.name())).try_map(|name| {
        ExportFormat::ALL
            .iter()
            .copied()
            .find(|it| it.name() == name)
            .ok_or_else(|| t!("usage-no-such-format"))
    })
}

fn column(text: &str) -> Result<(String, Column), String> {
    let (name, what) = text.rsplit_once('=').ok_or_else(|| t!("usage-column"))?;
    let column = Column::ALL.iter().find(|column| column.name() == what);
    Ok((
        name.to_owned(),
        *column.ok_or_else(|| t!("usage-column-content"))?,
    ))
}
