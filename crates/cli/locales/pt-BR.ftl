### The messages of `superid` in Brazilian Portuguese. The terms are those of the app.

## Every command

warning = aviso: { $text }
error = erro: { $text }
or = { $first } ou { $second }

## Prompts

yes-answers = s sim
prompt-master-password = Senha mestra:
prompt-new-master-password = Nova senha mestra:
prompt-again = Repita a senha:
prompt-item-password = Senha do item:
weak-master-password = esta senha mestra é fácil de adivinhar: { $advice }

## The account

code-resent = Um novo código está a caminho.
own-kit-ended = o kit de recuperação criado para o cofre deste dispositivo não vale mais. Só um kit da conta vale; `superid kit create` cria um
signed-out-still-listed = não foi possível avisar o servidor; remova este dispositivo a partir de outro, com `superid device rm`
signed-out = Você saiu da conta. O cofre não está mais neste dispositivo.
email-verified = O e-mail foi verificado. Se você esqueceu a senha mestra, continue com `superid reset request`.
email-change-code-sent = Um código está a caminho de { $email }. O e-mail muda quando você executar `superid verify CÓDIGO`.
prompt-local-password = Senha mestra do cofre deste dispositivo:
verification-code-sent = Um código está a caminho de { $email }. O login por QR code e a redefinição de senha ficam desativados até você executar `superid verify CÓDIGO`.
device-recovery-on = A recuperação neste dispositivo está ativada: quem tiver este dispositivo e o seu e-mail pode abrir o cofre. `superid device recovery off` a desativa.
device-recovery-on-once-verified = A recuperação neste dispositivo está ativada: depois de verificado o e-mail, quem tiver este dispositivo e o seu e-mail poderá abrir o cofre. `superid device recovery off` a desativa.
terms-waiting = Este servidor tem termos a aceitar antes de você entrar em um site: `superid account terms`.
earlier-vault-kept = Há um cofre anterior guardado. Com a senha mestra ou o kit dele, `superid reset merge` traz os itens de volta; `superid reset discard` descarta a cópia do servidor.
status-no-account = nenhuma; este cofre está somente neste dispositivo
status-no-email = sem e-mail; informe um com `superid email ENDEREÇO`
status-unverified = { $email }, não verificado
status-verified = { $email }, verificado
recovery-kit-until-verified = o kit; também este dispositivo, depois de verificado o e-mail
recovery-none-until-verified = nenhuma até o e-mail ser verificado; `superid kit create` cria um kit
recovery-device-or-kit = este dispositivo ou o kit
recovery-device = este dispositivo; `superid kit create` cria um kit
recovery-kit = o kit
recovery-none = nenhuma; `superid kit create` cria um kit
status-vault = Cofre
status-account = Conta
status-items = Itens
status-recovery = Recuperação
status-server = Servidor
status-waiting = Pendentes
status-password = Senha
status-unsent-reset = redefinida neste dispositivo; a conta ainda não a recebeu
terms-accepted = Termos aceitos.
no-new-terms = Não há novos termos.
terms-how-to-accept = Para aceitá-los, execute `superid account terms --accept { $version }`.
suspension-lifted = A suspensão foi retirada: a conta pode fazer login.
sms-sent = Um código está a caminho por SMS.
second-factor-or-approval = Esta conta tem um segundo fator. Em vez dele, outro dispositivo da conta pode aprovar: em Ajustes ou com `superid device approve { $number }`.
prompt-second-factor = Digite um código, `sms` para receber um, ou só Enter depois da aprovação:

## Devices

device-renamed = Dispositivo renomeado para { $name }.
device-keeps-its-copy = Ele ainda tem a cópia e a chave do cofre. Se foi perdido ou roubado, execute também `superid passwd --rotate-key`.
device-removed = Dispositivo { $name } removido.
device-last-used = último uso em { $time }
this-device = este dispositivo
request-approved = Pedido de { $ip } aprovado.
purpose-new-device = Adicionar um dispositivo
purpose-reset = Redefinir a senha mestra
purpose-mailed-link = Entrar por um link de e-mail
purpose-other = Pedido desconhecido

## Sync

synced = Tudo sincronizado. Enviados: { $sent }. Recebidos: { $received }.
password-changed-elsewhere = A senha mestra foi alterada em outro dispositivo.
not-synced-yet = ainda não sincronizado: { $failure }
offline-reset-rejected = a senha que você definiu com o kit só abre a cópia deste dispositivo. Execute `superid login` com a senha mestra da conta, ou redefina-a com `superid reset request` e o kit mais recente. Nos dois casos, as alterações não sincronizadas são mantidas
sync-progress = Sincronizando: { $done } de { $total }

## QR logins

login-far-away = esse navegador está longe deste dispositivo; recuse, a menos que você saiba o motivo
login-approved = Pedido de { $site } aprovado. Volte ao site para concluir o login.
login-denied = Pedido de { $site } recusado.
login-waiting = { $site } está aguardando. Para decidir, acrescente --approve ou --deny.
decision-approved = aprovado
decision-denied = recusado
login-asks = { $site } pede o seu login
login-in-browser = no navegador { $browser }
login-from-address = a partir de { $address }
login-since = { $request }, há { $seconds } s.
login-tells-name = O site receberá seu nome e seu e-mail.
login-opens-other-sites = Esse navegador também poderá entrar nos seus outros sites e abrir as páginas da sua conta.
login-connects-device = Isso conecta o dispositivo que mostra { $code }.
scope-withheld = { $name }, não concedido
scope-optional = { $name }, opcional
ask-approve = Aprove apenas um login que você mesmo iniciou. Aprovar? [s/N]

## Items

items-trashed = Movido para a lixeira. Durante 30 dias, `superid restore` traz um item de volta.
items-moved = Movido.
items-erased = Itens apagados de vez: { $erased }.
conflict-mark = (conflito)
label-title = Título
label-category = Categoria
label-username = Usuário
label-password = Senha
label-one-time = Uso único
label-address = Endereço
label-notes = Descrição
label-attachment = Anexo
label-conflict = Conflito
label-access-token = Token de acesso
label-id = ID
item-conflict = dois dispositivos alteraram { $fields }; `superid history` tem o outro valor
attachment-added = Arquivo anexado.
attachment-trashed = Anexo movido para a lixeira. Durante 30 dias, `superid attach restore` o traz de volta.
attachment-restored = Anexo restaurado.
attachment-written = Arquivo gravado.
category-added = Categoria { $name } adicionada.
category-renamed = Categoria renomeada para { $new }.
category-deleted = Categoria { $name } excluída. Itens movidos para { $home }: { $items }.
entropy = { $bits } bits de entropia
health-summary = Logins em risco: { $risky } de { $total }.
risk-breached = senha vazada
risk-weak = senha fraca
risk-reused = senha repetida
risk-plain-http = HTTP simples
risk-old = mais de um ano
risk-other = em risco

## An item's fields
## `get --field` and `edit --field` take the English name, so the label of a detail repeats it.

field-title = título
field-username = usuário
field-password = senha
field-url = endereço
field-notes = descrição
field-totp = segredo de uso único
field-field = campo
field-code = Código (code)
field-holder = Titular (holder)
field-number = Número do cartão (number)
field-expiry = Validade (expiry)
field-security-code = Código de segurança (securityCode)
field-pin = PIN
field-brand = Bandeira (brand)
field-full-name = Nome completo (fullName)
field-birth-date = Data de nascimento (birthDate)
field-email = E-mail
field-phone = Telefone (phone)
field-company = Empresa (company)
field-street = Logradouro (street)
field-city = Cidade (city)
field-region = Estado (region)
field-postal-code = CEP (postalCode)
field-country = País (country)
field-id-number = CPF ou RG (idNumber)
field-passport = Passaporte (passport)
field-licence = CNH (licence)
field-network = Nome da rede (network)
field-security = Segurança (security)
field-private-key = Chave privada (privateKey)
field-public-key = Chave pública (publicKey)
field-passphrase = Frase secreta (passphrase)
field-key-id = ID da chave (keyId)
field-secret = Segredo (secret)
field-host = Host

## Import and export

import-undone = Itens apagados: { $erased }. Mantidos, por terem sido alterados depois: { $kept }.
prompt-file-password = Senha do arquivo:
import-preview =
    { $count ->
        [1] { $count } item seria importado de { $format }.
       *[other] { $count } itens seriam importados de { $format }.
    }
import-done =
    { $count ->
        [1] { $count } item importado de { $format }.
       *[other] { $count } itens importados de { $format }.
    }
import-trashed = Para a lixeira
import-duplicates = Já estão no cofre
import-skipped = Não importados
import-categories = Novas categorias
import-attachments = Anexos
import-kept-in-fields = Valores mantidos em campos
import-columns = Colunas (altere-as com --column): { $columns }
export-is-plain = o arquivo contém suas senhas em texto aberto; apague-o assim que terminar de usá-lo
export-omission = nem tudo foi exportado como era: { $omission } ({ $count })
export-done = Itens: { $items }. Anexos: { $attachments }.
export-escaped = Células escapadas para que nenhuma planilha as execute: { $cells }. Para outro gerenciador, exporte com --raw.
export-other-extension = o formato é { $format }, que não corresponde à extensão do arquivo
prompt-new-file-password = Uma senha para o arquivo:
weak-file-password = a senha do arquivo é fácil de adivinhar: { $advice }

## The master password and its recovery

password-changed = A senha mestra foi alterada. Os outros dispositivos vão pedir a nova.
key-rotated = A senha mestra e a chave do cofre foram trocadas. Os outros dispositivos foram desconectados.
kit-ended = o kit de recuperação não vale mais; `superid kit create --out ARQUIVO` cria um novo
ask-kit-file = Para criá-lo agora, digite o nome de um arquivo; ou pressione Enter:
kit-written = Imprima { $out }, guarde-o em local seguro e apague o arquivo. Nenhum kit anterior vale mais.
reset-email-unverified = pelo que este dispositivo sabe, o e-mail não foi verificado, e nesse caso nenhum código é enviado. `superid verify --resend` e `superid verify CÓDIGO` não pedem senha; depois, peça a redefinição de novo
reset-requested = Se esse for o e-mail verificado de uma conta, um código está a caminho. Continue com `superid reset finish CÓDIGO`.
reset-to-empty-vault = a conta ficará com um cofre vazio. Todos os itens salvos até agora ficarão inacessíveis, até `superid reset merge` receber a senha mestra antiga ou o kit de recuperação dela
reset-done = A senha mestra foi redefinida, e todos os outros dispositivos foram desconectados.
reset-leaves-no-kit = Nenhum kit de recuperação abre o novo cofre; `superid kit create` cria um.
offline-reset-done = A cópia deste dispositivo tem a nova senha mestra.
offline-reset-unsent = A conta ainda não a tem. `superid sync` a envia, e a conta a aceita se este dispositivo ainda estiver conectado e nem a senha nem o kit tiverem mudado em outro lugar. Isso desconecta todos os outros dispositivos e encerra as chaves de acesso e de API.
set-aside-next-steps = Recomece com `superid init`, `signup` ou `login`. Depois, com a senha mestra antiga ou o kit dela, `superid reset merge` traz os itens de volta.
set-aside-account-unchanged = A conta não mudou e ainda lista este dispositivo.
set-aside-done = O cofre foi guardado à parte, ainda criptografado, em { $file }.
prompt-old-password = Senha mestra antiga:
merge-damaged = o cofre anterior foi mantido, pois há registros que não abriram: { $damaged }
merge-done = Registros trazidos de volta: { $merged }.
discard-leaves-copies = As cópias deste dispositivo ficam: são os arquivos chamados vault.kept-… em { $folder }.
discard-nothing = O servidor não tem nenhum cofre anterior para descartar.
discard-done = Descartado. O servidor o apaga em 30 dias; até lá, `superid reset merge` ainda funciona.
credentials-ended = Deixou de funcionar: { $ended }.
credentials-left = Continua funcionando: { $left }.
the-passkey = a chave de acesso "{ $name }"
the-api-key = a chave de API "{ $name }"
no-credentials = nenhuma
ask-keep = Manter { $credential }? Só mantenha se foi você que a criou. [s/N]

## Scripts and programs

connect-open = Para entrar, abra { $address }
connect-code = O código é { $code }
connect-extra-scope = o serviço também concedeu o escopo { $scope }
connected = Conexão { $name } criada.
disconnect-failed = a conexão { $name } não foi revogada e fica guardada para outra tentativa; --force a esquece
disconnect-revoked = revogada e esquecida
disconnect-forgotten = esquecida, mas não revogada: encerre-a no serviço
fetch-asks-for-login = O cofre não tem login para { $origin }. Se o que você digitar funcionar, ele será salvo.
prompt-username = Usuário:
prompt-password = Senha:
grant-revoked = A concessão foi encerrada.
grant-used = usos: { $used }
grant-used-of = usos: { $used } de { $limit }
grant-read-write = leitura e escrita
grant-read-only = somente leitura
grant-until = até { $time }
use-count = { $count } vezes
variable-not-set = Não foi possível definir { $name }.
manual-written = Páginas de manual gravadas em { $folder }.

## The command line's own failures

failure-cannot-run = não foi possível executar { $program }: { $cause }
failure-no-vault = não há cofre em { $folder }; execute `superid init`, `superid signup` ou `superid login`
failure-no-password = não há terminal para pedir uma senha; indique um arquivo em SUPERID_PASSWORD_FILE ou na opção do próprio comando
failure-passwords-differ = as duas senhas são diferentes; nada foi alterado
failure-local-password = o cofre deste dispositivo tem outra senha mestra; indique o arquivo dela com --local-password-file
failure-not-text = { $source } não é texto em UTF-8 nem em UTF-16; salve como UTF-8
failure-ambiguous = há vários com esse nome; use um destes IDs: { $ids }
failure-not-a-login = este tipo de item não tem lugar para isso; `superid get` mostra o que ele tem
failure-no-such-field = o item não tem um campo com esse nome
failure-no-such-request = nenhum pedido, ou mais de um, aguarda com esse número; `superid device approve` lista os pedidos
failure-no-such-credential = nenhuma chave de acesso ou de API tem esse nome, então nada foi alterado; chaves da conta: { $credentials }
failure-command-needed = { $error }; execute `{ $command }`
failure-password-changed = { $error }; execute `superid sync` com a nova senha
failure-unsynced = { $error }; sincronize primeiro ou acrescente --force
failure-no-reset-request = nenhuma redefinição foi pedida aqui; execute `superid reset request` ou informe --server e --email
failure-unknown-columns = { $error } (--format keeper-csv, dashlane-csv ou enpass-csv; ou --column 3=password)
failure-flag-needed = { $error }; informe-a com { $flag }
failure-file-exists = { $path } já existe; indique outro arquivo ou acrescente --force
failure-unwritable = não foi possível gravar { $path }: { $cause }
failure-second-factor-needed = { $error }; use --second-factor-file ou acrescente --wait-for-approval
source-standard-input = a entrada padrão
source-git = o pedido do git
usage-login-needs-secret = um login precisa de --password-stdin, --generate ou --totp-file
usage-secret-as-argument = { $name } é um segredo; informe-o com --field-file
usage-file-to-terminal = um arquivo poderia controlar o terminal; use --out ou um pipe
usage-plain-export-with-password = este formato é de texto aberto e não aceita senha; use superid ou kdbx
usage-several-formats = vários formatos têm essa extensão; informe { $flags }
usage-keep-without-rotation = --keep acompanha --rotate-key; só trocar a senha não encerra nenhuma chave de acesso ou de API
usage-unknown-purpose = esta versão não sabe para que serve esse pedido; atualize-a primeiro
usage-scope-not-optional = { $name } não é um escopo opcional deste pedido
usage-no-program = indique um comando depois de --
usage-no-prefix = indique o prefixo a conceder
usage-malformed-variable = --env espera NOME=ITEM/CAMPO
usage-match-rule = use domain, host, exact ou never
usage-name-and-value = coloque = depois do nome
usage-formats = os formatos são { $formats }
usage-no-such-format = esse formato não existe
usage-column = escreva como Senha=password ou 3=password
usage-column-content = uma coluna não pode conter isso; veja --help
usage-language = use { $languages }

## The libraries' errors, by their stable code
## The program prints the libraries' own English. These lines repeat it for translators.

error-no-vault = ainda não há um cofre neste dispositivo; crie um, crie uma conta ou entre na sua
error-vault-exists = já existe um cofre neste dispositivo
error-newer-version = este cofre foi salvo por uma versão mais nova do SuperID; atualize o SuperID para abri-lo
error-damaged-file = o arquivo do cofre está danificado ou não é do SuperID; ele não foi alterado
error-key-changed = a senha ou a chave do cofre mudou desde que ele foi desbloqueado; desbloqueie-o de novo
error-wrong-password = senha mestra incorreta, ou arquivo de chave incorreto, se o cofre usar um
error-password-changed = a senha mestra foi alterada em outro dispositivo; informe a nova para voltar a sincronizar
error-foreign-vault = essas chaves não abrem o cofre deste dispositivo
error-malformed-kit = isso não é uma chave de recuperação: ela tem 56 letras e dígitos; veja se há erro de digitação
error-wrong-kit = este kit de recuperação não abre o cofre: ele é de outro cofre, ou um kit mais novo o substituiu
error-kit-replaced = o kit de recuperação que abriu a cópia deste dispositivo tinha sido substituído, então a conta mantém a senha mestra
error-no-kit = este cofre não tem kit de recuperação: nenhum foi criado, ou uma nova chave do cofre o encerrou
error-no-device-recovery = este dispositivo não pode recuperar o cofre: a recuperação está desativada nele, ou ele foi desconectado
error-screen-lock-needed = a recuperação neste dispositivo exige o bloqueio de tela: defina um e confirme-o quando for pedido
error-password-needed = é hora de digitar a senha mestra de novo
error-master-password-length = a senha mestra deve ter de { $min } a { $max } caracteres
error-key-file-size = um arquivo de chave deve ter entre 1 byte e { $limit } MiB
error-out-of-memory = não há memória livre suficiente para derivar a chave; feche outros programas e tente de novo
error-item-not-found = esse item não existe
error-version-not-found = o histórico do item não tem essa versão
error-no-import = não há importação para desfazer neste dispositivo
error-password-required = a senha está vazia; ela é o único campo obrigatório de um item
error-malformed-address = isso não é um endereço; escreva como https://www.loja.example ou loja.example
error-item-too-large = um item comporta no máximo { $limit } MiB; encurte o texto
error-vault-full = um cofre comporta no máximo { $limit } registros
error-damaged-record = o registro { $record } está danificado e foi isolado; uma sincronização traz de volta uma cópia boa, se houver
error-malformed-totp = não foi possível ler o segredo de uso único: { $cause }
error-no-totp = o item não tem segredo de uso único
error-recipe-length = o comprimento deve ser de { $min } a { $max }
error-attachment-not-found = o item não tem esse anexo
error-attachment-too-large = um anexo pode ter até { $limit } MiB
error-attachment-missing = o anexo ainda não chegou a este dispositivo; sincronize o dispositivo que o adicionou
error-damaged-attachment = o anexo está danificado ou incompleto
error-transfer-failed = não foi possível ler ou gravar o arquivo: { $cause }
error-category-not-found = essa categoria não existe
error-category-exists = já existe uma categoria com esse nome
error-category-permanent = a categoria Sites Web (Websites) não pode ser excluída: ela recebe os itens das que forem excluídas
error-disk-full = o disco está cheio e a alteração não foi salva; libere espaço e tente de novo
error-storage = não foi possível ler ou gravar o arquivo do cofre: { $cause }
error-unsynced =
    { $count ->
        [1] { $count } alteração deste dispositivo não chegou ao servidor e seria perdida
       *[other] { $count } alterações deste dispositivo não chegaram ao servidor e seriam perdidas
    }
error-damaged-header = o cabeçalho do cofre está danificado ou foi adulterado
error-unsafe-kdf = as configurações de derivação da chave estão fora da faixa segura (64 MiB a 1 GiB, 3 a 16 passagens, 4 a 16 vias), por isso a senha mestra não foi usada
error-malformed-email = isso não é um e-mail; escreva como ana@example.com
error-malformed-name = um nome deve ter de 1 a { $limit } caracteres, em uma só linha
error-malformed-phone = escreva o número com o código do país, como +55 11 91234-5678
error-malformed-code = o código são os 8 dígitos do e-mail
error-malformed-partner-site = o endereço de um parceiro é www. seguido de um domínio registrável, como www.loja.example, sem esquema, porta, caminho nem outro subdomínio
error-malformed-host = isso não é um nome de host
error-base64-length = eram esperados { $length } caracteres em Base64
error-malformed-base64 = era esperado um valor em Base64
error-malformed-id = um ID é um UUID
error-malformed-time = um horário é escrito como na RFC 3339 e não é anterior a 1970
error-file-password-needed = este arquivo precisa de uma senha própria
error-wrong-file-password = senha ou arquivo-chave incorretos para este arquivo
error-account-bound-export = só a conta que fez esta exportação pode abri-la; exporte de novo, com senha ou sem criptografia
error-truncated-export = o arquivo está incompleto; exporte-o ou baixe-o de novo
error-damaged-export = o arquivo está danificado ({ $cause }); exporte-o de novo
error-not-an-export = isto não é uma exportação de um gerenciador de senhas que o SuperID conheça, nem uma tabela de senhas
error-unknown-columns = esta tabela não tem um cabeçalho que indique a coluna das senhas; diga qual é o formato ou o que há em cada coluna
error-no-such-column = a tabela não tem a coluna { $column }
error-wrong-encoding = o arquivo não é um texto na codificação indicada
error-unsupported-export = o SuperID não lê { $what }; { $instead }
error-newer-export = uma versão mais nova do SuperID gravou este arquivo; atualize o SuperID para abri-lo
error-import-too-large = uma importação comporta no máximo { $limit } MiB descompactados
error-import-too-many = uma importação comporta no máximo { $limit } entradas
error-import-too-deep = o arquivo tem mais de { $limit } níveis de aninhamento
error-kdf-too-costly = derivar a chave do arquivo exigiria mais de { $limit } GiB ou minutos de processamento; reduza os ajustes da chave e exporte de novo
error-no-home = este sistema não tem uma pasta para dados de aplicativos; indique uma em SUPERID_HOME
error-unreadable-file = não foi possível ler { $path }: { $cause }
error-no-account = este cofre não tem conta; crie uma ou entre na sua primeiro
error-already-linked = este cofre já está vinculado a uma conta
error-signed-out = essa senha não abre a cópia deste dispositivo, que foi desconectado; informe a senha que ele tinha ou entre de novo com a nova
error-account-removed = esta conta foi removida; o cofre continua como um cofre local, com todos os itens
error-no-such-device = a conta não tem esse dispositivo
error-no-earlier-vault = não há cofre anterior, nem neste dispositivo nem no servidor
error-not-stored = o servidor fez a alteração, mas este dispositivo não conseguiu gravá-la: { $cause }. Resolva isso e depois sincronize ou entre aqui, com a nova senha mestra se você definiu uma
error-reset-unconfirmed = o servidor não confirmou a redefinição ({ $cause }); entre com a nova senha e, se ela for recusada, conclua a redefinição de novo
error-malformed-server = isso não é o endereço de um servidor; escreva como https://id.example.com
error-insecure-server = HTTP simples só é permitido para esta máquina; use um endereço https://
error-untrusted-server = não há conexão confiável com o servidor ({ $cause }); para uma autoridade certificadora privada, defina SUPERID_CA_FILE
error-unreachable = não foi possível contatar o servidor ({ $cause }); nada foi perdido, então tente mais tarde
error-unexpected-answer = o servidor deu uma resposta que o SuperID não entende ({ $cause }); confira o endereço dele
error-server-inconsistent = o servidor continua perdendo ou recusando alterações; elas estão seguras neste dispositivo
error-breach-check-failed = a verificação de vazamentos não terminou, então não há resultado: { $cause }
error-not-an-image = o SuperID não consegue ler esse arquivo como imagem; use PNG, JPEG, WebP, GIF ou BMP
error-image-too-large = a imagem tem mais de { $limit } megapixels; recorte-a
error-no-qr-code = nenhum QR code foi encontrado na imagem; tente uma mais nítida, com o código inteiro
error-foreign-qr-code = esse QR code não é um código de login do SuperID
error-foreign-link = esse link não veio de uma página de login do SuperID
error-decision-unconfirmed = o servidor não confirmou sua resposta ({ $cause }), mas ela pode ter chegado; confira no site
error-several-qr-codes = a imagem mostra mais de um código de login; recorte-a para deixar só o que você quer
error-unconfirmed = a alteração não foi confirmada: { $cause }. Guarde a senha ou o kit antigo e também o novo até uma sincronização ser concluída
error-disk-full-briefly = o disco está cheio
error-email-taken = este e-mail já tem uma conta; entre nela ou use outro endereço
error-wrong-credentials = o e-mail ou a senha mestra está incorreta
error-wrong-code = esse não é o código do e-mail mais recente
error-code-expired = o código venceu ou teve tentativas demais; peça um novo
error-already-verified = o e-mail já foi verificado
error-email-unverified = verifique seu e-mail primeiro
error-email-missing = o e-mail foi liberado para quem o usa; informe outro para esta conta
error-unknown-device = este dispositivo foi desconectado; entre de novo, e as alterações não sincronizadas também serão enviadas
error-second-factor-needed = esta conta tem um segundo fator; informe o código dele ou aprove o pedido em um dispositivo da conta
error-wrong-second-factor = esse código está errado, venceu ou já foi usado
error-sms-failed = não foi possível enviar o SMS; tente de novo ou use outra forma
error-account-suspended = o login nesta conta está suspenso; retire a suspensão em um dispositivo dela
error-account-disabled = um administrador desativou esta conta
error-terms-pending = este servidor tem novos termos de uso; leia-os e aceite-os antes
error-sign-up-closed = este servidor não aceita conta com esse endereço; peça um convite a quem o opera
error-proof-needed = comprove de novo que a conta é sua e repita o pedido
error-server-failed = o servidor teve um problema; tente de novo e, se continuar, avise quem o opera
error-server-disk-full = o disco do servidor está cheio e nada foi salvo; avise quem o opera
error-login-expired = este login expirou; comece um novo no site
error-login-used = este código já foi usado; comece um novo login no site
error-login-foreign = este código não foi gerado por este servidor
error-wrong-number = esse não é o número da página, então o login foi recusado; comece de novo

## Errors that are known only by their code
## $cause is the English of the server or the library, where no line among the causes matches it.

general-too-many-attempts = tentativas demais; aguarde e tente de novo ({ $cause })
general-quota-exceeded = a conta está sem espaço no servidor ({ $cause })
general-malformed-value = não foi possível ler um valor ({ $cause })
general-forbidden = esta conta não pode fazer isso ({ $cause })
general-not-offered = o servidor não oferece isso ({ $cause })
general-server-refused = o servidor recusou o pedido ({ $cause })

## The keyring's errors

keyring-insecure = { $address } usa HTTP simples, e uma credencial só é enviada por HTTPS ou para o loopback
keyring-unreachable = não foi possível contatar { $address }: { $cause }
keyring-cut-short = a conexão caiu antes do fim: { $cause }
keyring-status = { $address } respondeu { $status }
keyring-redirect = o redirecionamento para { $address } { $cause }
keyring-no-login = o cofre não tem login para { $origin }; adicione um com `superid add TÍTULO --url { $origin } --username NOME --password-stdin`
keyring-several-logins = vários logins servem; escolha um com --username: { $usernames }
keyring-not-covered = nenhuma conexão cobre { $address }; veja `superid connections` e entre com `superid connect`, ou, para HTTP Basic, adicione um login com `superid add`
keyring-no-such = { $cause } não existe
keyring-connection-exists = já existe uma conexão com esse nome; desconecte-a primeiro ou escolha outro nome
keyring-refused = { $address } recusou a credencial
keyring-signed-out = o login de `{ $name }` expirou ou foi revogado; desconecte e conecte de novo
keyring-renewal-needs-sync = o token de `{ $name }` só é renovado depois de uma sincronização, pois outro dispositivo pode já tê-lo renovado: { $cause }
keyring-renewal-pending = outro dispositivo começou a renovar o token de `{ $name }` e não sincronizou desde então; sincronize esse dispositivo ou tente de novo em uma hora
keyring-service = o serviço { $cause }

## The libraries' advice, notices and remarks

advice-too-short = use no mínimo { $min } caracteres
advice-common = é parecida com uma senha comum
advice-pattern = evite repetições, sequências e fileiras do teclado
advice-personal = evite nomes e datas
advice-add-words = acrescente mais uma ou duas palavras
notice-went-back = o servidor tinha perdido alterações, e este dispositivo as repôs
notice-old-header = o servidor tinha uma senha mestra ou lista de dispositivos antiga, e este dispositivo repôs a atual
notice-tampered = o servidor enviou uma cópia danificada ou forjada do registro { $record }, que não foi usada
notice-replayed = o servidor enviou uma cópia antiga do registro { $record }, e este dispositivo repôs a mais nova
place-line = linha { $number }
place-entry = entrada { $number }
remark-broken-quotes = não importada: há aspas sem fechar, ou no meio de uma célula
remark-not-an-entry = não importada: não é uma entrada deste formato
remark-too-large = não importada: é maior do que um item pode ser
remark-long-row = a linha tem mais células do que colunas, e os valores podem ter se deslocado; o resto fica em campos
remark-joined-rows = um título, usuário ou senha ocupa várias linhas: aspas soltas podem ter unido linhas
remark-reference = seu usuário ou senha remete a outra entrada de um modo que só o KeePass preenche
remark-stray-file = nenhuma entrada cita claramente este arquivo; ele fica anexado a uma nota própria
remark-cut-short = o arquivo termina no meio desta linha e pode estar incompleto
remark-guessed-encoding = o texto não é UTF-8 e foi lido como Windows-1252; confira as letras acentuadas
remark-may-be-escaped = um valor foi mantido como está, mas o exportador pode ter escrito &amp; no lugar de &, ou acrescentado uma barra invertida ou um apóstrofo; confira
remark-unreadable-totp = o segredo de uso único não pode ser lido; ele fica em um campo
remark-text-attached = um texto é longo demais para um item; ele fica inteiro em um anexo
remark-history-trimmed = o histórico é longo demais para um item; os valores mais antigos ficam de fora
remark-attachment-missing = um anexo é citado, mas seu conteúdo não está no arquivo
remark-attachment-too-large = um anexo passa do limite e fica de fora
omission-damaged = registros danificados, deixados de fora
omission-unfetched = anexos que não puderam ser baixados, deixados de fora
omission-newer-kind = itens de um tipo de uma versão mais nova, sem os valores próprios desse tipo
omission-newer-values = valores de uma versão mais nova, deixados de fora
omission-newer-records = registros de uma versão mais nova que não são itens, deixados de fora
omission-attachments = anexos, deixados de fora
omission-trash = itens na lixeira, deixados de fora
omission-history = valores anteriores, deixados de fora
omission-empty-categories = categorias vazias, deixadas de fora
omission-match-rules = regras de correspondência de endereços, deixadas de fora
omission-kinds = itens de um tipo que o formato não tem, gravados como campos
omission-codes = segredos de uso único de um tipo que o formato não tem, gravados como campos

## Causes: the $cause of an error above
## These have no code, and are recognised by their English, which must stay on one line.

cause-totp-short = ele é curto demais
cause-totp-number = os dígitos, o período ou o contador não são um número
cause-totp-algorithm = o algoritmo não é SHA-1, SHA-256 nem SHA-512
cause-totp-period = o período é zero
cause-totp-type = não é TOTP nem HOTP
cause-totp-encoder = o codificador é desconhecido
cause-totp-digits = um código deve ter de 6 a 10 dígitos
cause-totp-twice = ele dá dois valores a um mesmo ajuste
cause-totp-empty = o segredo está vazio
cause-totp-alphabet = ele está incompleto, ou tem algo além de A a Z e 2 a 7
cause-totp-export = o código da exportação está danificado
cause-archive-file = um dos arquivos compactados não confere com o tamanho e a soma de verificação declarados
cause-archive-list = a lista de arquivos compactados está corrompida
cause-not-json = a linha { $line }, coluna { $column }, não é JSON
cause-not-xml = a linha { $line } não é XML
cause-ciphertext = a parte criptografada foi alterada
cause-item-format = um item viola as regras do formato
cause-header-hash = o cabeçalho não confere com o hash
cause-header-field = falta um campo no cabeçalho
cause-key-file = a chave no arquivo-chave tem um erro de digitação
cause-protected-value = um valor protegido não pode ser descriptografado
cause-unpack = o conteúdo não pode ser descompactado
cause-not-text = o conteúdo não é texto
cause-kdf = a derivação da chave tem ajustes impossíveis
cause-document = o arquivo nativo de uma planilha ou de um documento
cause-spreadsheet = o arquivo nativo de uma planilha
cause-save-as-csv = salve-o como CSV
cause-odd-archive = um arquivo compactado com criptografia ou com um método incomum
cause-unpack-first = descompacte-o primeiro
cause-pgp = uma exportação criptografada com PGP
cause-export-plain = exporte de novo, sem criptografia
cause-keepass-cipher = esta cifra
cause-keepass-protection = esta proteção de valores
cause-keepass-version = esta versão do banco de dados do KeePass
cause-keepass-kdf = esta derivação de chave
cause-save-as-kdbx = salve o arquivo como KDBX 4 com os ajustes usuais, ou exporte em XML ou CSV
cause-not-a-file = não é um arquivo comum
cause-file-exists = o arquivo já existe
cause-no-certificate = ele não contém um certificado PEM
cause-busy = ele está sobrecarregado
cause-rest = ele pediu uma pausa de { $seconds } s
cause-database-away = o banco de dados dele está indisponível
cause-slow = a conexão está lenta demais
cause-no-answer = ele não respondeu a tempo
cause-large-answer = ela é grande demais
cause-unexpected-json = JSON inesperado
cause-no-hashes = não é uma lista de hashes
cause-none = nenhuma
cause-connection = essa conexão
cause-grant = essa concessão
cause-no-prefix = uma conexão precisa de um prefixo para o qual o token possa ser enviado
cause-prefix = um prefixo é um endereço como https://api.example/v1/, sem usuário nem parâmetros de consulta
cause-no-loopback = não há endereço de loopback
cause-loopback-port = porta { $port } no loopback
cause-any-loopback-port = uma porta no loopback
cause-renewing = ao renovar um token
cause-endpoint = um endpoint não é um endereço
cause-no-token-endpoint = o endpoint de token do serviço não é conhecido
cause-no-authorization-endpoint = o endpoint de autorização do serviço não é conhecido
cause-no-device-endpoint = o endpoint de dispositivo do serviço não é conhecido
cause-git-line-break = esse login tem uma quebra de linha, que não pode ser passada ao git
cause-grant-origin = uma concessão mantém sua origem e fica dentro dos prefixos da conexão
cause-grant-year = uma concessão dura no máximo um ano
cause-not-a-uri = isso não é um caminho nem um endereço file, http ou https
cause-password-in-uri = o endereço contém uma senha; guarde-a no cofre
cause-redirect-scheme = não usa HTTPS nem o mesmo esquema
cause-redirect-origin = leva a outra origem, que não recebe a credencial; busque esse endereço diretamente
cause-redirect-loop = passa do limite de redirecionamentos
cause-service-status = a resposta foi { $status }
cause-service-timeout = não registrou nenhum login em dez minutos
cause-service-mixed-up = que respondeu não é o que foi consultado
cause-service-issuer = indica outro emissor no documento de descoberta
cause-service-no-discovery = não tem documento de descoberta; informe os endpoints dele
cause-service-large = respondeu com mais de 256 KiB
cause-service-refused = recusou: { $cause }
cause-service-no-code = nenhum código foi fornecido
cause-service-not-oauth = deu uma resposta que não é OAuth
cause-service-not-bearer = forneceu um token que não é do tipo bearer
cause-reset-code = o código está errado, venceu ou já foi usado; confira o e-mail mais recente ou peça um novo
cause-account-removed = esta conta foi removida
cause-no-route = o servidor não tem essa rota; /openapi.json lista as que existem
cause-no-entry = { $cause } não existe
cause-entry-device = esse dispositivo
cause-entry-request = esse pedido
cause-entry-terms = essa versão dos termos
cause-entry-earlier-vault = esse cofre anterior
cause-entry-chunk = essa parte do anexo
cause-not-offered = este servidor não oferece { $cause }
cause-sms = SMS
cause-sms-to-account = SMS para esta conta
cause-quota = uma conta comporta no máximo { $limit } { $cause }
cause-quota-records = registros
cause-quota-devices = dispositivos
cause-quota-earlier-vaults = cofres anteriores
cause-too-many = excesso de { $cause }; tente de novo em { $seconds } s
cause-many-passwords = senhas erradas para esta conta
cause-many-passwords-here = senhas erradas para esta conta a partir desta rede
cause-many-passwords-network = senhas erradas a partir desta rede
cause-many-sign-ups = contas criadas a partir desta rede
cause-many-codes = códigos para esta conta
cause-many-code-requests = pedidos de código a partir desta rede
cause-many-wrong-codes = códigos errados para esta conta
cause-many-wrong-codes-network = códigos errados a partir desta rede
cause-many-mails-hour = e-mails para este endereço em uma hora
cause-many-mails-day = e-mails para este endereço em um dia
cause-many-resets-hour = pedidos de redefinição para este e-mail em uma hora
cause-many-resets-day = pedidos de redefinição para este e-mail em um dia
cause-many-resets-network = pedidos de redefinição a partir desta rede
cause-many-reset-codes = tentativas de um código de redefinição
cause-many-reset-codes-network = códigos de redefinição errados a partir desta rede
cause-many-factor-requests = pedidos de segundo fator
cause-many-factors = segundos fatores errados para esta conta
cause-many-factors-day = segundos fatores errados para esta conta em um dia
cause-many-sms = SMS para esta conta
cause-many-sms-number = SMS para este número

## Causes in the words of the system, or of another project's library

system-error = { $cause }, erro { $number } do sistema
system-not-found = arquivo ou pasta inexistente
system-denied = permissão negada
system-not-permitted = operação não permitida
system-is-folder = é uma pasta
system-not-folder = não é uma pasta
system-long-name = nome de arquivo longo demais
system-read-only = sistema de arquivos somente para leitura
system-no-space = não há espaço no disco
system-broken-pipe = pipe interrompido
system-no-device = dispositivo ou endereço inexistente
system-refused = conexão recusada
system-reset = conexão encerrada pela outra ponta
system-timed-out = tempo de conexão esgotado
system-no-network = rede inacessível
system-no-route = não há rota para o host
system-port-taken = endereço já em uso
system-lookup = falha ao resolver o endereço: { $cause }
system-unknown-name = nome desconhecido
system-no-resolver = falha temporária na resolução de nomes
system-interrupted = operação interrompida
system-too-slow = tempo esgotado
system-closed = a conexão foi fechada antes do fim da mensagem
system-certificate = certificado inválido: { $cause }
system-unknown-issuer = emissor desconhecido
system-cannot-open = não foi possível abrir o banco de dados
system-locked = o banco de dados está em uso
system-digit = isso não é um número inteiro positivo
system-no-number = falta o número
system-large-number = o número é grande demais
system-range = { $number } não está entre { $min } e { $max }
system-many-characters = use um só caractere
system-no-character = falta o caractere
system-relative-url = o endereço deve começar com https:// ou http://
system-duration-number = era esperado um número na posição { $position }
system-duration-character = caractere inválido na posição { $position }
system-duration-no-unit = falta a unidade de tempo, como em { $seconds }sec ou { $milliseconds }ms
system-duration-unit = unidade de tempo desconhecida: { $unit }; use { $units }
system-duration-empty = o valor está vazio

## Mistakes that clap finds in the arguments
## In English, clap words these itself.

mistake-repeated = o argumento '{ $argument }' não pode ser usado mais de uma vez
mistake-conflict = o argumento '{ $argument }' não pode ser usado com { $others }
mistake-conflict-with-others = o argumento '{ $argument }' não pode ser usado com um ou mais dos outros argumentos
mistake-no-value = falta um valor para '{ $argument }'
mistake-invalid-value = valor '{ $value }' inválido para '{ $argument }'
mistake-extra-value = valor '{ $value }' inesperado para '{ $argument }'
mistake-unknown-argument = argumento '{ $argument }' inesperado
mistake-unknown-command = comando '{ $command }' desconhecido
mistake-no-command = '{ $command }' precisa de um comando
mistake-missing = faltam estes argumentos obrigatórios:
mistake-not-unicode = um ou mais argumentos não estão em UTF-8
mistake-values = valores possíveis: { $values }
mistake-commands = comandos: { $commands }
mistake-similar = você quis dizer { $names }?
mistake-tip = dica: { $tip }
mistake-more = Para mais informações, use '--help'.
system-tip-value = para passar '{ $value }' como valor, use '{ $command }'
system-tip-command = o comando '{ $command }' existe; para usá-lo, tire o '--' antes dele
system-tip-exists = existe '{ $command }'

## The fixed words of --help
## The English must be clap's own: it is looked for in what clap writes, and replaced.

clap-usage = Uso:
clap-commands = Comandos:
clap-arguments = Argumentos:
clap-options = Opções:
clap-any-options = [OPÇÕES]
clap-command = <COMANDO>
clap-any-command = [COMANDO]
clap-default = [padrão:
clap-environment = [variável:
clap-values = [valores possíveis:
clap-help-command = Mostra esta mensagem ou a ajuda dos comandos indicados
clap-help-argument = O comando cuja ajuda será mostrada
clap-help-flag = Mostra a ajuda
clap-version-flag = Mostra a versão

## --help
## help-COMMAND describes a command, and help-COMMAND--FLAG one of its flags or positional arguments.

help = Um cofre de senhas que também faz o seu login
after-help =
    Variáveis de ambiente:
      SUPERID_HOME           A pasta do cofre; por padrão, a mesma que o aplicativo usa
      SUPERID_PASSWORD_FILE  Um arquivo cuja primeira linha é a senha mestra; sem isto, ela é pedida
      SUPERID_KEY_FILE       O arquivo de chave, para um cofre que usa um além da senha mestra
      SUPERID_CA_FILE        Certificados PEM em que confiar, além dos do sistema

    Status de saída:
      0 sucesso, 1 falha, 2 erro de uso, 3 senha ou código incorreto, 4 não encontrado ou ambíguo,
      5 servidor inacessível
help--json = Mostra o resultado em JSON
help--language = O idioma das mensagens, das categorias padrão, dos termos e dos e-mails de uma nova conta: en ou pt-BR. Sem isto, só as mensagens seguem o idioma do sistema

help-init = Cria um cofre local, sem conta

help-signup = Cria uma conta, para um cofre novo ou para o cofre local que já existe aqui; para receber os e-mails em português, use --language pt-BR
help-signup--server = O endereço do servidor
help-signup--name = Seu nome, que é informado aos sites parceiros
help-signup--email = Para onde vai o código de verificação
help-signup--accept-terms = Aceita os termos de uso, que `superid terms` mostra
help-signup--no-device-recovery = Não deixa este dispositivo redefinir a senha mestra. Com a recuperação no dispositivo, quem tiver este dispositivo e o seu e-mail pode abrir o cofre

help-login = Entra em uma conta neste dispositivo e sincroniza
help-login--server = { help-signup--server }
help-login--email = O e-mail da conta
help-login--local-password-file = A senha mestra do cofre local que já existe aqui, se não for a da conta
help-login--second-factor-file = Um arquivo cuja primeira linha é o código de um segundo fator ou um código de recuperação; sem isto, o código é pedido no terminal
help-login--sms = Pede que esse código seja enviado por SMS
help-login--wait-for-approval = Em vez disso, espera a aprovação de outro dispositivo da conta
help-login--no-device-recovery = { help-signup--no-device-recovery }

help-logout = Sincroniza, tira este dispositivo da conta e apaga a cópia do cofre que há nele
help-logout--force = Mesmo que haja alterações que não chegaram ao servidor, que serão perdidas

help-verify = Verifica o e-mail da conta com o código enviado a ele; o primeiro e-mail não exige senha
help-verify--code = Os 8 dígitos recebidos por e-mail
help-verify--resend = Pede um novo código por e-mail

help-email = Altera o e-mail; um já verificado continua valendo até `verify` receber o código do novo
help-email--address = O novo e-mail

help-terms = Mostra os termos de uso; em português, com --language pt-BR

help-status = Mostra a conta e quantas alterações estão pendentes

help-sync = Sincroniza as alterações com o servidor
help-sync--verify = Lê de novo e confere cada registro do servidor

help-add = Adiciona uma senha ou outro tipo de item
help-add--title = O título, que pode ser vazio
help-add--kind = O tipo do item. Um login precisa de uma senha ou de um segredo de uso único
help-add--username = O nome de usuário
help-add--url = Onde ele é usado; repita para informar vários. Em uma edição, estes substituem os endereços do item
help-add--match = Para quais páginas os endereços valem: domain (todo o site), host (só este host), exact (só esta página) ou never (nenhuma)
help-add--category = O nome ou o ID de uma categoria
help-add--notes = Uma descrição
help-add--password-stdin = Lê a senha da entrada padrão, sem a última quebra de linha
help-add--generate = Gera uma senha aleatória ou, para um código de teclado (keypad), seis dígitos
help-add--totp-file = Um arquivo com o segredo dos códigos de uso único: Base32, otpauth:// ou steam://
help-add--field = Define um dado do tipo do item ou um campo personalizado visível; sem valor, remove-o
help-add--field-file = Define um dado, ou um campo personalizado oculto, com o texto de um arquivo, sem a última quebra de linha
help-add--favourite = Marca como favorito

help-edit = Altera um item; um valor vazio limpa o campo
help-edit--item = Um ID ou um título
help-edit--title = O novo título
help-edit--no-totp = Remove o segredo de uso único
help-edit--no-favourite = Tira dos favoritos
help-edit--username = { help-add--username }
help-edit--url = { help-add--url }
help-edit--match = { help-add--match }
help-edit--category = { help-add--category }
help-edit--notes = { help-add--notes }
help-edit--password-stdin = { help-add--password-stdin }
help-edit--generate = { help-add--generate }
help-edit--totp-file = { help-add--totp-file }
help-edit--field = { help-add--field }
help-edit--field-file = { help-add--field-file }
help-edit--favourite = { help-add--favourite }

help-rm = Move itens para a lixeira, onde ficam por 30 dias
help-rm--items = IDs ou títulos

help-mv = Move itens para outra categoria
help-mv--items = { help-rm--items }
help-mv--category = { help-add--category }

help-history = Mostra os valores que um item já teve
help-history--item = { help-edit--item }
help-history--dismiss = Mantém os valores atuais e tira do item o aviso de conflito

help-restore = Restaura um item da lixeira ou um de seus valores anteriores
help-restore--item = { help-edit--item }
help-restore--version = O valor anterior, pelo ID que `history` mostra

help-purge = Apaga de vez um item da lixeira, ou todos, em todos os dispositivos
help-purge--item = { help-edit--item }
help-purge--all = Esvazia a lixeira

help-get = Mostra um item, com seus segredos
help-get--item = { help-edit--item }
help-get--field = Mostra só este valor: uma chave do JSON do item (como password ou username), um dado ou um campo personalizado

help-totp = Mostra o código de uso único de um item; se for por contador, o código é gasto
help-totp--item = { help-edit--item }
help-totp--at = O código deste instante, em vez do atual

help-match = Lista os itens que o preenchimento automático ofereceria em um endereço, os melhores primeiro
help-match--url = O endereço da página
help-match--reveal = Inclui os segredos

help-generate = Gera uma senha, uma frase secreta ou um PIN aleatório; não precisa de cofre
help-generate--length = Número de caracteres: por padrão, 20 para uma senha e 6 para um PIN
help-generate--passphrase = Gera uma frase secreta, no idioma de --language
help-generate--words = Gera uma frase secreta com este número de palavras, em vez de 7
help-generate--separator = O que fica entre as palavras
help-generate--pin = Gera um PIN
help-generate--no-capitals = Sem letras maiúsculas
help-generate--no-digits = Sem dígitos
help-generate--no-symbols = Sem símbolos

help-import = Adiciona os itens exportados de outro gerenciador; o formato é reconhecido pelo conteúdo
help-import--file = A exportação de outro gerenciador ou qualquer tabela de senhas
help-import--format = Para uma tabela sem cabeçalho: keeper-csv, dashlane-csv, enpass-csv, ou csv com --column
help-import--file-password-file = Um arquivo cuja primeira linha é a senha da exportação
help-import--file-key-file = O arquivo-chave de um banco de dados do KeePass
help-import--column = O que uma coluna contém, pelo cabeçalho ou pelo número, como em `3=password`: title, username, password, url, notes, totp, category, field, hidden ou skip
help-import--encoding = A codificação do texto, como windows-1251, se não for Unicode nem Windows-1252
help-import--dry-run = Informa o que seria adicionado, sem adicionar nada
help-import--undo = Apaga o que a última importação neste dispositivo adicionou, exceto os itens alterados depois

help-export = Grava o cofre em um arquivo
help-export--file = O arquivo a gravar, que só o dono poderá ler
help-export--format = superid e kdbx são criptografados; os outros são texto aberto. Sem isto, vale a extensão do arquivo, e uma extensão desconhecida resulta em superid
help-export--file-password-file = Um arquivo cuja primeira linha será a senha da exportação
help-export--raw = Em CSV, não escapa as células que uma planilha executaria; para importar em outro gerenciador
help-export--force = Substitui um arquivo que já exista

help-health = Lista os logins com senha fraca, repetida, antiga ou enviada por HTTP simples
help-health--breaches = Também consulta o Pwned Passwords, que recebe 5 dígitos hexadecimais do hash de cada senha

help-attach = Adiciona, baixa e remove os anexos de um item
help-attach-add = Anexa a um item um arquivo de até 100 MiB
help-attach-add--item = { help-edit--item }
help-attach-add--file = O arquivo a anexar
help-attach-add--name = O nome do anexo no item, em vez do nome do arquivo
help-attach-get = Grava um anexo, baixando-o se não estiver neste dispositivo
help-attach-get--item = { help-edit--item }
help-attach-get--attachment = O nome ou o ID do anexo
help-attach-get--out = Um arquivo novo; sem isto, a saída padrão
help-attach-restore = Devolve ao item um anexo removido
help-attach-restore--item = { help-edit--item }
help-attach-restore--attachment = { help-attach-get--attachment }
help-attach-rm = Move um anexo para a lixeira
help-attach-rm--item = { help-edit--item }
help-attach-rm--attachment = { help-attach-get--attachment }

help-list = Lista os itens
help-list--reveal = Inclui senhas, descrições e todos os outros segredos
help-list--trash = Mostra os itens da lixeira, em vez dos demais
help-list--category = Só esta categoria, pelo nome ou pelo ID
help-list--kind = Só este tipo
help-list--favourites = Só os favoritos
help-list--sort = A ordem; por data, os mais recentes vêm primeiro

help-search = Busca itens por título, usuário, endereço, descrição ou nome de campo, os melhores primeiro
help-search--text = Palavras que devem aparecer, todas elas
help-search--reveal = { help-list--reveal }
help-search--trash = { help-list--trash }
help-search--category = { help-list--category }
help-search--kind = { help-list--kind }
help-search--favourites = { help-list--favourites }
help-search--sort = { help-list--sort }

help-category = Lista, adiciona, renomeia e exclui categorias
help-category-list = Lista as categorias, cada uma com seu número de itens
help-category-add = Adiciona uma categoria
help-category-add--name = O nome da nova categoria
help-category-rename = Renomeia uma categoria
help-category-rename--old = O nome atual ou o ID
help-category-rename--new = O novo nome
help-category-rm = Exclui uma categoria; os itens dela vão para Sites Web (Websites)
help-category-rm--name = O nome ou o ID da categoria

help-scan = Entra em um site parceiro a partir de uma imagem do QR code dele
help-scan--image = Um arquivo PNG, JPEG, WebP, GIF ou BMP; uma captura da tela inteira também serve
help-scan--approve = Aprova sem perguntar
help-scan--deny = Recusa sem perguntar
help-scan--withhold = Não concede um escopo que o site marcou como opcional

help-logins = Lista os últimos logins por QR code da conta

help-passwd = Altera a senha mestra
help-passwd--new-password-file = Um arquivo cuja primeira linha é a nova senha mestra; sem isto, ela é pedida no terminal
help-passwd--rotate-key = Também troca a chave do cofre. Isso desconecta os outros dispositivos e encerra o kit de recuperação e as chaves de acesso e de API
help-passwd--keep = Uma chave de acesso ou de API que continua funcionando, pelo nome ou pelo ID; uma nova chave do cofre ou uma redefinição encerra as outras. Sem isto, o terminal pergunta sobre cada uma
help-passwd--new-key-file = Passa a exigir também este arquivo, que nunca pode mudar; sem isto, o arquivo de chave continua o mesmo
help-passwd--no-key-file = Deixa de exigir um arquivo de chave

help-kit = Cria um kit de recuperação
help-kit-create = Grava um novo kit, que substitui qualquer anterior; em português, com --language pt-BR
help-kit-create--out = Um arquivo novo: uma página para imprimir, ou texto simples se o nome terminar em .txt

help-reset = Redefine uma senha mestra esquecida
help-reset-request = Pede que um código seja enviado ao e-mail verificado da conta
help-reset-request--server = { help-signup--server }
help-reset-request--email = { help-login--email }
help-reset-finish = Define uma nova senha mestra com esse código, desconecta os outros dispositivos e encerra as chaves de acesso e de API
help-reset-finish--code = { help-verify--code }
help-reset-finish--new-password-file = { help-passwd--new-password-file }
help-reset-finish--kit = Recupera o cofre com o arquivo, a imagem ou a chave digitada do kit, e não com este dispositivo
help-reset-finish--empty = Continua com um cofre vazio. Todos os itens salvos ficam inacessíveis até `reset merge` receber a senha ou o kit antigo
help-reset-finish--keep = { help-passwd--keep }
help-reset-finish--server = O endereço do servidor, se `reset request` foi executado em outro lugar
help-reset-finish--email = O e-mail da conta, se `reset request` foi executado em outro lugar
help-reset-finish--second-factor-file = { help-login--second-factor-file }
help-reset-finish--sms = { help-login--sms }
help-reset-finish--wait-for-approval = { help-login--wait-for-approval }
help-reset-finish--no-device-recovery = { help-signup--no-device-recovery }
help-reset-offline = Abre a cópia deste dispositivo com o kit de recuperação, sem servidor e sem código
help-reset-offline--kit = O arquivo do kit, uma imagem do QR code dele ou um arquivo de texto com a chave
help-reset-offline--new-password-file = { help-passwd--new-password-file }
help-reset-set-aside = Guarda à parte um cofre que você não consegue abrir, para você recomeçar ou entrar em uma conta
help-reset-merge = Traz de volta os itens de um cofre guardado à parte, ou deixado para trás por uma redefinição com cofre vazio
help-reset-merge--old-password-file = Um arquivo cuja primeira linha é a senha mestra antiga; sem isto, ela é pedida no terminal
help-reset-merge--kit = O kit do cofre antigo ou um arquivo de texto com a chave dele
help-reset-discard = Pede ao servidor que apague, em 30 dias, o que uma redefinição com cofre vazio deixou para trás

help-device = Lista, renomeia e remove os dispositivos da conta
help-device-list = Lista os dispositivos, cada um com seu último uso
help-device-rename = Renomeia um dispositivo
help-device-rename--device = Um ID ou um nome
help-device-rename--name = O novo nome
help-device-rm = Impede um dispositivo de sincronizar, recuperar o cofre e aprovar logins
help-device-rm--device = { help-device-rename--device }
help-device-approve = Lista os pedidos que aguardam um segundo fator, ou libera um deles sem o fator
help-device-approve--number = Os quatro dígitos mostrados no dispositivo que fez o pedido
help-device-recovery = Define se este dispositivo pode redefinir a senha mestra com um código enviado por e-mail
help-device-recovery--switch = on ativa, off desativa

help-fetch = Mostra o conteúdo de um arquivo ou endereço, usando a credencial do cofre se for preciso
help-fetch--uri = Um caminho ou um endereço file, http ou https
help-fetch--username = Escolhe entre vários logins
help-fetch--out = Grava este arquivo por inteiro, ou não grava nada
help-fetch--signed-in = Envia a credencial sem que seja pedida, para um serviço que responde a desconhecidos com um 404 ou uma página de login

help-connect = Entra em um serviço OAuth 2.0, para usar com `fetch` e `grant`
help-connect--name = O nome que você dará à conexão
help-connect--issuer = Descobre os endpoints do serviço a partir deste endereço
help-connect--client-id = Como está registrado no serviço
help-connect--client-secret-file = Um arquivo cuja primeira linha é o segredo do cliente, se houver
help-connect--scope = Um escopo a pedir; a maioria dos serviços só renova tokens com offline_access
help-connect--prefix = Um endereço para o qual o token pode ser enviado, com tudo o que está abaixo dele
help-connect--device = Usa o fluxo de dispositivo, com um navegador em qualquer máquina
help-connect--port = A porta de http://127.0.0.1:PORTA/callback, para um serviço que só aceita uma
help-connect--no-browser = Só mostra o endereço a abrir
help-connect--authorization-endpoint = Para um serviço sem descoberta automática
help-connect--device-endpoint = { help-connect--authorization-endpoint }
help-connect--token-endpoint = { help-connect--authorization-endpoint }
help-connect--revocation-endpoint = { help-connect--authorization-endpoint }

help-connections = Lista os serviços conectados

help-disconnect = Revoga os tokens de uma conexão no serviço e os esquece
help-disconnect--name = A conexão
help-disconnect--all = Todas as conexões
help-disconnect--force = Esquece os tokens mesmo que o serviço não os revogue

help-grant = Executa um programa com acesso a alguns endereços, sem entregar a credencial deles
help-grant-list = Mostra as concessões em andamento e seu uso
help-grant-edit = Altera uma concessão em andamento
help-grant-edit--id = Como `grant list` mostra
help-grant-edit--prefix = Outro prefixo da mesma origem
help-grant-edit--ttl = Por quanto tempo, a partir de agora
help-grant-revoke = Encerra uma concessão; o programa continua em execução
help-grant-revoke--id = { help-grant-edit--id }
help-grant--prefix = O endereço que o programa pode acessar, com tudo o que está abaixo dele
help-grant--ttl = Por quanto tempo, como 90s, 10m ou 2h
help-grant--uses = Para quantas requisições [padrão: sem limite]
help-grant--write = Permite também POST, PUT, PATCH e DELETE
help-grant--username = { help-fetch--username }
help-grant--program = O programa, que encontra SUPERID_GRANT_URL e SUPERID_GRANT_TOKEN no ambiente

help-run = Executa um programa com segredos no ambiente dele
help-run--env = Uma variável e o campo que `superid get ITEM --field CAMPO` mostraria
help-run--program = O programa

help-git-credential = Fornece credenciais ao git: git config --global credential.helper '!superid git-credential'
help-git-credential--operation = get, store ou erase

help-uses = Mostra para que os programas deste dispositivo usaram o cofre

help-account = Aceita os novos termos do servidor ou retira uma suspensão
help-account-terms = Mostra os novos termos de uso do servidor, se houver
help-account-terms--accept = Aceita-os, pela versão que foi mostrada
help-account-resume = Retira uma suspensão do login

help-completions = Mostra o script de autocompletar de um shell; não precisa de cofre
help-completions--shell = O shell que vai lê-lo

help-manual = Grava uma página de manual para cada comando
help-manual--dir = A pasta onde gravá-las

## What stands for a value in --help

value-address = ENDEREÇO
value-attachment = ANEXO
value-category = CATEGORIA
value-code = CÓDIGO
value-column-what = COLUNA=CONTEÚDO
value-command = COMANDO
value-device = DISPOSITIVO
value-dir = PASTA
value-email = EMAIL
value-file = ARQUIVO
value-format = FORMATO
value-id = ID
value-image = IMAGEM
value-item = ITEM
value-kind = TIPO
value-language = IDIOMA
value-length = COMPRIMENTO
value-name = NOME
value-name-file = NOME=ARQUIVO
value-name-item-field = NOME=ITEM/CAMPO
value-name-value = NOME=VALOR
value-new = NOVO
value-notes = DESCRIÇÃO
value-number = NÚMERO
value-old = ATUAL
value-operation = OPERAÇÃO
value-port = PORTA
value-prefix = PREFIXO
value-rule = REGRA
value-scope = ESCOPO
value-separator = SEPARADOR
value-shell = SHELL
value-sort = ORDEM
value-switch = ESTADO
value-text = TEXTO
value-title = TÍTULO
value-ttl = DURAÇÃO
value-unix-seconds = SEGUNDOS_UNIX
value-uri = URI
value-url = URL
value-username = USUÁRIO
value-uses = USOS
value-version = VERSÃO
value-words = PALAVRAS
