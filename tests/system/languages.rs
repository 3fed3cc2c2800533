//! `superid` in Portuguese: what a person reads changes, and what a script reads does not.

use serde_json::{Value, json};
use superid_rig::{Device, Outcome, Server, Visitor};

use crate::kit::*;

type Environment = &'static [(&'static str, &'static str)];

const SYSTEM: Environment = &[("LANG", "pt_BR.UTF-8")];
const NAMED: Environment = &[("SUPERID_LANGUAGE", "pt-BR")];
const TABLE: &str = "title,username,password\nBanco,ana,um\nLoja,ana,dois,sobra\n";

fn run_in(environment: Environment, device: &Device, arguments: &[&str]) -> Outcome {
    let mut command = device.command(arguments).unwrap();
    Outcome::of(command.envs(environment.iter().copied()), b"123456").unwrap()
}

/// Runs a command on a system that is in Portuguese, and looks for each phrase in its output.
#[track_caller]
fn assert_says(device: &Device, arguments: &[&str], status: i32, phrases: &[&str]) {
    let outcome = run_in(SYSTEM, device, arguments);
    assert_eq!(outcome.status, status, "{outcome:?}");
    let said = format!("{}{}", outcome.stdout, outcome.stderr);
    for phrase in phrases {
        assert!(said.contains(phrase), "no {phrase:?} in:\n{said}");
    }
    assert_no_english(&said);
}

#[track_caller]
fn assert_no_english(text: &str) {
    let english = [
        "the",
        "is",
        "of",
        "to",
        "and",
        "with",
        "not",
        "error:",
        "warning:",
        "tip:",
        "Usage:",
        "Options:",
        "Arguments:",
        "Commands:",
        "[OPTIONS]",
        "[default:",
        "[possible",
        "Print",
    ];
    // A name or an argument that no message was found for would show as it is.
    let is_left =
        |word: &&str| english.contains(word) || word.contains("{$") || word.starts_with("help-");
    assert_eq!(text.split_whitespace().find(is_left), None, "{text}");
}

/// The image of a QR login that a shop has begun.
fn login_code(server: &Server, key: &str, device: &Device) -> String {
    let request =
        json!({"url": "www.loja.example", "apiKey": key, "userAgent": "X11; Linux Firefox/140.0"});
    let answer = Visitor::of(server.url()).post("/performAuth", &request);
    device
        .file("code.png", answer.unwrap().qr_code().unwrap())
        .unwrap()
}

#[test]
fn a_local_vault_is_kept_in_portuguese() {
    let device = Device::new().unwrap();
    let says = |arguments: &[&str], phrases: &[&str]| assert_says(&device, arguments, 0, phrases);
    says(&["init"], &["Cofre ", "somente neste dispositivo"]);
    says(
        &["add", "Loja", "--password-stdin", "--username", "ana"],
        &["Título", "Usuário", "Senha"],
    );
    says(
        &["add", "Visa", "--kind", "card", "--field", "holder=Ana"],
        &["Titular (holder)  Ana"],
    );
    says(&["health"], &["senha fraca", "Logins em risco: 1 de 1."]);
    says(&["edit", "Loja", "--generate"], &["Loja"]);
    says(&["history", "Loja"], &["senha  123456"]);
    says(
        &["category", "add", "Casa"],
        &["Categoria Casa adicionada."],
    );
    says(&["rm", "Loja"], &["lixeira"]);
    says(&["purge", "--all"], &["Itens apagados de vez: 1."]);

    let table = device.file("tabela.csv", TABLE).unwrap();
    says(
        &["import", &table],
        &[
            "2 itens importados de CSV.",
            "linha 3: a linha tem mais células",
        ],
    );
    says(
        &["import", &table],
        &["0 itens importados", "Já estão no cofre"],
    );
    let one = device.file("um.csv", "title,password\nNovo,x\n").unwrap();
    says(&["import", &one, "--dry-run"], &["1 item seria importado"]);
    says(
        &["export", &table, "--force"],
        &[
            "aviso: o arquivo contém suas senhas",
            "categorias vazias",
            "Itens: 3.",
        ],
    );
}

#[test]
fn an_account_is_made_used_and_recovered_in_portuguese() {
    let (server, device) = (Server::start().unwrap(), Device::new().unwrap());
    let says = |arguments: &[&str], phrases: &[&str]| assert_says(&device, arguments, 0, phrases);
    let account = ["--server", server.url(), "--email", ANN];
    says(
        &[&["signup", "--name", "Ana", "--accept-terms"], &account[..]].concat(),
        &[
            "Um código está a caminho de ann@example.com.",
            "não verificado",
        ],
    );
    assert_says(
        &device,
        &["verify", "00000000"],
        3,
        &["erro: esse não é o código"],
    );
    says(
        &["verify", &server.outbox().code_for(ANN).unwrap()],
        &["ann@example.com, verificado"],
    );
    says(&["sync"], &["Tudo sincronizado."]);
    says(&["device", "list"], &["último uso em", "este dispositivo"]);

    let key = server.add_partner("www.loja.example").unwrap();
    let code = login_code(&server, &key, &device);
    says(
        &["scan", &code, "--approve"],
        &[
            "www.loja.example pede o seu login no navegador Firefox",
            "aprovado.",
        ],
    );
    assert_says(&device, &["scan", &code], 1, &["este código já foi usado"]);
    says(&["logins"], &["aprovado"]);

    let (code, password) = (reset_code(&server, &device), new_password_file(&device));
    says(
        &["reset", "finish", &code, "--new-password-file", &password],
        &["A senha mestra foi redefinida"],
    );
    assert_says(&device, &["status"], 3, &["senha mestra incorreta"]);
    device.type_password(NEW_PASSWORD).unwrap();
    device.add("Loja", "x", &[]).unwrap();
    drop(server);
    assert_says(
        &device,
        &["logout"],
        1,
        &[
            "1 alteração deste dispositivo não chegou",
            "acrescente --force",
        ],
    );
}

#[test]
fn an_error_keeps_its_status_and_names_its_cause() {
    let device = Device::local().unwrap();
    let broken = device.file("a.json", "{\"items\":\n  oops}").unwrap();
    let secret = device.file("totp", "otpauth://totp/a?secret=").unwrap();
    let mut stopped = Server::start().unwrap();
    stopped.stop();
    let cases: [(&[&str], &str); 10] = [
        (&["get", "Nada"], "esse item não existe"),
        (&["add", "Loja"], "um login precisa de --password-stdin"),
        (&["generate", "--length", "1"], "o comprimento deve ser de "),
        (&["import", "falta.csv"], "ler falta.csv: "),
        (&["import", &broken], "a linha 2, coluna 3, não é JSON"),
        (
            &["add", "A", "--totp-file", &secret],
            "o segredo está vazio",
        ),
        (&["sync"], "este cofre não tem conta"),
        (
            &[
                "reset",
                "request",
                "--server",
                stopped.url(),
                "--email",
                ANN,
            ],
            "contatar o servidor (",
        ),
        (&["fetch", "records"], "erro: records: "),
        (&["grant", "revoke", "x"], "essa concessão não existe"),
    ];
    for (arguments, words) in cases {
        let status = device.run(arguments, "").unwrap().status;
        assert_says(&device, arguments, status, &["erro: ", words]);
    }
}

#[test]
fn a_mistake_in_the_arguments_is_explained_in_portuguese() {
    let device = Device::new().unwrap();
    let cases: [(&[&str], &[&str]); 9] = [
        (&[], &["Uso: superid [OPÇÕES] <COMANDO>"]),
        (
            &["lisst"],
            &["comando 'lisst' desconhecido", "você quis dizer", "'list'?"],
        ),
        (
            &["get"],
            &[
                "obrigatórios:\n  <ITEM>",
                "Uso: superid get",
                "Para mais informações",
            ],
        ),
        (
            &["get", "-x"],
            &["argumento '-x' inesperado", "para passar '-x' como valor"],
        ),
        (
            &["list", "--sort", "x"],
            &["[valores possíveis: name, modified, created]"],
        ),
        (
            &["generate", "--pin", "--passphrase"],
            &["'--pin' não pode ser usado com '--passphrase'"],
        ),
        (
            &["generate", "--length", "x"],
            &["'--length <COMPRIMENTO>': isso não é um número"],
        ),
        (&["email", "ana"], &["isso não é um e-mail"]),
        (&["list", "--language", "tlh"], &["use en ou pt-BR"]),
    ];
    for (arguments, phrases) in cases {
        assert_says(&device, arguments, 2, phrases);
        assert_eq!(run_in(SYSTEM, &device, arguments).stdout, "");
    }
}

#[test]
fn every_page_of_help_is_in_portuguese() {
    let device = Device::new().unwrap();
    let (mut waiting, mut read) = (vec![Vec::<String>::new()], 0);
    while let Some(path) = waiting.pop() {
        let words = Vec::from_iter(path.iter().map(String::as_str).chain(["--help"]));
        let page = run_in(SYSTEM, &device, &words);
        assert_eq!((page.status, page.stderr.as_str()), (0, ""));
        assert_no_english(&page.stdout);
        let commands = page.stdout.split_once("Comandos:\n").unwrap_or_default().1;
        let names = commands
            .lines()
            .map_while(|line| line.split_whitespace().next());
        let names = names.filter(|name| *name != "help");
        waiting.extend(names.map(|name| [&path[..], &[name.to_owned()]].concat()));
        read += 1;
    }
    assert!(read > 60, "{read}");
}

#[test]
fn a_named_language_outranks_the_locale_whose_variables_have_their_usual_order() {
    let device = Device::new().unwrap();
    let cases: [(Environment, &[&str], bool); 10] = [
        (&[], &[], false),
        (&[("LANG", "pt_PT")], &[], true),
        (&[("LANG", "ja_JP.UTF-8")], &[], false),
        (&[("LANG", "pt_BR"), ("LC_MESSAGES", "en_US")], &[], false),
        (&[("LC_MESSAGES", "pt_BR"), ("LC_ALL", "C")], &[], false),
        (&[("LC_MESSAGES", "pt_BR"), ("LC_ALL", "")], &[], true),
        (
            &[("LC_ALL", "pt_BR"), ("SUPERID_LANGUAGE", "en")],
            &[],
            false,
        ),
        (SYSTEM, &["--language", "en"], false),
        (NAMED, &["--language=english"], false),
        (&[("LC_ALL", "C")], &["--language", "pt-BR"], true),
    ];
    for (environment, flags, is_portuguese) in cases {
        let run = |words: &[&str]| run_in(environment, &device, &[words, flags].concat());
        let failure = run(&["list"]).stderr.starts_with("erro: ");
        let help = run(&["list", "--help"]).stdout.contains("Uso: ");
        assert_eq!(
            [failure, help],
            [is_portuguese; 2],
            "{environment:?} {flags:?}"
        );
    }
}

#[test]
fn the_locale_changes_nothing_that_a_script_reads() {
    let (_server, device) = account();
    let site = "https://loja.example";
    device
        .add("Loja", "123456", &["--url", site, "--username", "ana"])
        .unwrap();
    device
        .json(&["add", "Visa", "--kind", "card", "--field", "holder=Ana"])
        .unwrap();
    device.json(&["edit", "Loja", "--notes", "Nota"]).unwrap();
    let table = device.file("tabela.csv", TABLE).unwrap();
    let as_json: [&[&str]; 10] = [
        &["status"],
        &["list", "--reveal"],
        &["get", "Visa"],
        &["history", "Loja"],
        &["health"],
        &["category", "list"],
        &["terms"],
        &["import", &table, "--dry-run"],
        &["get", "Nada"],
        &["add", "Sem senha"],
    ];
    let raw: [&[&str]; 4] = [
        &["get", "Loja", "--field", "password"],
        &["get", "Loja", "--field", "category"],
        &["get", "Visa", "--field", "holder"],
        &["completions", "zsh"],
    ];
    let as_json = as_json.map(|words| [words, &["--json"]].concat());
    for words in as_json.iter().map(Vec::as_slice).chain(raw) {
        let [english, portuguese] =
            [&[], SYSTEM].map(|it| format!("{:?}", run_in(it, &device, words)));
        assert_eq!(english, portuguese);
    }

    let mut git = device
        .command(&["git-credential", "get", "--language", "pt-BR"])
        .unwrap();
    let answer = Outcome::of(&mut git, b"protocol=https\nhost=loja.example\n").unwrap();
    assert!(
        answer.stdout.contains("username=ana\npassword=123456\n"),
        "{answer:?}"
    );
}

#[test]
fn a_named_language_changes_only_the_text_of_a_failure_and_the_default_categories_in_json() {
    let device = Device::local().unwrap();
    let table = device.file("tabela.csv", TABLE).unwrap();
    for words in [
        &["status", "--json"][..],
        &["import", &table, "--dry-run", "--json"],
    ] {
        assert_eq!(
            run_in(NAMED, &device, words).stdout,
            run_in(&[], &device, words).stdout
        );
    }
    let categories = run_in(NAMED, &device, &["category", "list", "--json"]);
    assert!(categories.stdout.contains("Sites Web"), "{categories:?}");
    let failure = run_in(NAMED, &device, &["get", "Nada", "--json"]);
    assert_eq!(
        serde_json::from_str::<Value>(&failure.stderr).unwrap(),
        json!({"code": "item_not_found", "error": "esse item não existe"})
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_question_at_a_terminal_takes_a_yes_in_either_language() {
    let (server, device) = account();
    let key = server.add_partner("www.loja.example").unwrap();
    for (answer, outcome) in [
        ("sim\n", "aprovado."),
        ("y\n", "aprovado."),
        ("não\n", "recusado."),
    ] {
        let superid = device.command(&[]).unwrap();
        let mut terminal = std::process::Command::new("script");
        terminal
            .args(["-qec", r#""$PROGRAM" scan "$IMAGE""#, "/dev/null"])
            .env_clear()
            .envs(
                superid
                    .get_envs()
                    .filter_map(|(name, value)| Some((name, value?))),
            )
            .envs(SYSTEM.iter().copied())
            .env("PROGRAM", superid.get_program())
            .env("IMAGE", login_code(&server, &key, &device));
        let shown = Outcome::of(&mut terminal, answer.as_bytes())
            .unwrap()
            .stdout;
        assert!(
            shown.contains("Aprovar? [s/N]") && shown.contains(outcome),
            "{shown}"
        );
    }
}
