//! The flags of `import` and `export`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use superid_client::exchange::{Column, ExportFormat, Format};

#[derive(Args)]
pub(crate) struct Import {
    /// Another manager's export, or any table of passwords
    #[arg(required_unless_present = "undo")]
    pub(crate) file: Option<PathBuf>,
    /// For a table with no header: keeper-csv, dashlane-csv, enpass-csv, or csv with --column
    #[arg(long, value_parser = format)]
    pub(crate) format: Option<Format>,
    /// A file whose first line is the export's own password
    #[arg(long, value_name = "FILE")]
    pub(crate) file_password_file: Option<PathBuf>,
    /// The key file of a KeePass database
    #[arg(long, value_name = "FILE")]
    pub(crate) file_key_file: Option<PathBuf>,
    /// What a column holds, by its header or its number, as in `3=password`: title, username,
    /// password, url, notes, totp, category, field, hidden or skip
    #[arg(long = "column", value_name = "COLUMN=WHAT", value_parser = column)]
    pub(crate) columns: Vec<(String, Column)>,
    /// The text's encoding, such as windows-1251, where it is not Unicode or Windows-1252
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,
    /// Report what would be added, and add nothing
    #[arg(long)]
    pub(crate) dry_run: bool,
    /// Erase what the last import on this device added, except items that were changed since
    #[arg(long, conflicts_with_all = ["file", "dry_run"])]
    pub(crate) undo: bool,
}

#[derive(Args)]
pub(crate) struct Export {
    /// The file to write, readable by its owner only
    pub(crate) file: PathBuf,
    /// superid and kdbx are encrypted; the others are plain text. Without this the file's extension
    /// decides, and one that is no format's gives superid
    #[arg(long, value_parser = export_format())]
    pub(crate) format: Option<ExportFormat>,
    /// A file whose first line is to be the export's own password
    #[arg(long, value_name = "FILE")]
    pub(crate) file_password_file: Option<PathBuf>,
    /// In CSV, do not escape cells that a spreadsheet would run; for another manager's importer
    #[arg(long)]
    pub(crate) raw: bool,
    /// Replace a file that is there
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
    Format::named(name).ok_or_else(|| format!("the formats are {}", names()))
}

fn export_format() -> impl TypedValueParser<Value = ExportFormat> {
    PossibleValuesParser::new(ExportFormat::ALL.iter().map(|it| it.name())).try_map(|name| {
        ExportFormat::ALL
            .iter()
            .copied()
            .find(|it| it.name() == name)
            .ok_or("no such format")
    })
}

fn column(text: &str) -> Result<(String, Column), &'static str> {
    let (name, what) = text
        .rsplit_once('=')
        .ok_or("write it like Senha=password or 3=password")?;
    let column = Column::ALL.iter().find(|column| column.name() == what);
    Ok((
        name.to_owned(),
        *column.ok_or("that is nothing that a column can hold; see --help")?,
    ))
}
