import type { FailureCode } from "../../generated/types";

export const errors: Record<FailureCode, string> = {
  no_vault: "Não há mais um cofre neste dispositivo. Reinicie o SuperID para criar um ou entrar.",
  vault_exists: "Já existe um cofre neste dispositivo. Reinicie o SuperID para desbloqueá-lo.",
  newer_version:
    "Este cofre foi salvo por uma versão mais nova do SuperID. Atualize o SuperID para abri-lo; nada foi alterado.",
  damaged_file:
    "O arquivo do cofre está danificado ou não é do SuperID. Ele não foi alterado: restaure-o de um backup.",
  damaged_header:
    "As chaves do cofre estão danificadas ou foram adulteradas, por isso não foram usadas.",
  damaged_record: "Um item está danificado e foi isolado. O restante do cofre está em ordem.",
  unsafe_kdf:
    "As configurações de criptografia do cofre estão fora da faixa segura e foram recusadas. Confira o endereço do servidor.",
  key_changed: "A chave do cofre mudou. Bloqueie e desbloqueie de novo.",
  wrong_password: "Senha mestra incorreta. Confira-a, e também o arquivo de chave, se usar um.",
  password_changed: "A senha mestra foi alterada em outro dispositivo. Digite a nova.",
  master_password_length: "A senha mestra deve ter de 10 a 1.024 caracteres.",
  out_of_memory: "Não há memória livre suficiente. Feche outros programas e tente de novo.",
  disk_full: "O disco está cheio e nada foi salvo. Libere espaço e tente de novo.",
  storage:
    "Não foi possível ler ou gravar o arquivo do cofre. Verifique o disco e as permissões da pasta.",
  unreadable_file: "Não foi possível ler esse arquivo. Tente outro.",

  malformed_kit:
    "Isso não é uma chave de recuperação. Confira os 14 grupos de 4 caracteres ou abra o arquivo do kit.",
  wrong_kit: "Esse kit não abre este cofre. Só o kit mais recente funciona.",
  no_kit: "Este cofre não tem kit de recuperação. Escolha outra forma.",
  kit_replaced:
    "O kit que abriu esta cópia tinha sido substituído, então sua conta mantém a senha mestra.",
  no_device_recovery: "Este dispositivo não pode mais recuperar seu cofre. Escolha outra forma.",
  no_earlier_vault: "Não há mais nenhum cofre anterior para trazer.",
  unconfirmed:
    "O servidor não confirmou a alteração, que ainda pode acontecer. Guarde a senha antiga e a nova até o SuperID mostrar “Tudo sincronizado”.",
  not_stored:
    "O servidor fez a alteração, mas este dispositivo não conseguiu gravá-la. Libere espaço no disco e depois sincronize ou entre, com a nova senha mestra se você definiu uma.",
  reset_unconfirmed:
    "O servidor não confirmou a redefinição. Entre com a nova senha; se ela for recusada, redefina de novo.",

  item_not_found: "Este item não existe mais.",
  version_not_found: "Esse valor não está mais no histórico do item.",
  password_required: "Digite uma senha. É o único campo obrigatório.",
  malformed_address: "Isso não é um endereço. Escreva como www.loja.example.",
  item_too_large: "Um item comporta no máximo 1 MiB. Encurte o texto.",
  vault_full: "O cofre atingiu o limite de 1.000.000 de registros.",
  category_not_found: "Essa categoria não existe mais. Escolha outra.",
  category_exists: "Já existe uma categoria com esse nome.",
  category_permanent:
    "Esta categoria não pode ser excluída: ela recebe os itens das que forem excluídas.",

  malformed_email: "Isso não é um e-mail. Escreva como ana@example.com.",
  malformed_name: "Digite um nome com 1 a 100 caracteres.",
  malformed_code: "O código são os 8 dígitos do e-mail.",
  malformed_value: "O SuperID não conseguiu ler um valor. Tente de novo.",
  malformed_server: "Digite o endereço do servidor, como https://id.example.com.",

  no_account: "Isso exige uma conta. Configure uma em Ajustes.",
  already_linked: "Este cofre já está vinculado a uma conta.",
  email_taken: "Este e-mail já tem uma conta. Entre nela ou use outro endereço.",
  wrong_credentials: "O e-mail ou a senha mestra está incorreta. Confira os dois.",
  wrong_code: "Código incorreto. Use o do e-mail mais recente.",
  code_expired: "Esse código não vale mais. Peça um novo.",
  already_verified: "Seu e-mail já foi verificado.",
  email_unverified: "Verifique seu e-mail primeiro.",
  email_missing: "Sua conta está sem e-mail. Informe um primeiro.",
  unknown_device: "Este dispositivo foi desconectado. Entre de novo.",
  signed_out:
    "Essa senha não abre a cópia deste dispositivo, que foi desconectado. Digite a senha que ele tinha ou entre de novo com a nova.",
  no_such_device: "Esse dispositivo não está mais na sua conta.",
  unsynced:
    "Algumas alterações ainda não chegaram ao servidor. Deixe o SuperID sincronizar primeiro.",
  too_many_attempts: "Muitas tentativas. Aguarde alguns minutos e tente de novo.",
  quota_exceeded:
    "Sua conta está sem espaço no servidor. Suas alterações estão seguras neste dispositivo.",

  insecure_server: "HTTP simples não é seguro. Use um endereço https://.",
  untrusted_server:
    "O certificado do servidor não é confiável. Confira o endereço ou fale com quem o opera.",
  unreachable:
    "Não foi possível contatar o servidor. Confira a conexão e o endereço e tente de novo.",
  unexpected_answer: "Esse endereço não responde como um servidor SuperID. Confira-o.",
  server_failed: "O servidor teve um problema. Nada foi perdido; tente mais tarde.",
  server_disk_full:
    "O disco do servidor está cheio. Suas alterações estão seguras neste dispositivo; avise quem o opera.",
  server_refused: "O servidor recusou o pedido. Atualizar o SuperID pode resolver.",
  server_inconsistent:
    "O servidor continua perdendo alterações. Elas estão seguras neste dispositivo.",
  server_corrected: "O servidor perdeu ou alterou dados. Este dispositivo manteve a cópia correta.",

  not_an_image:
    "O SuperID não consegue ler esse arquivo como imagem. Use PNG, JPEG, WebP, GIF ou BMP.",
  image_too_large: "A imagem tem mais de 50 megapixels. Recorte-a em volta do código.",
  no_qr_code:
    "Nenhum QR code foi encontrado na imagem. Tente uma mais nítida, com o código inteiro.",
  foreign_qr_code: "Esse QR code não é um código de login do SuperID, nem de autenticador.",
  several_qr_codes:
    "A imagem mostra mais de um código de login. Recorte-a para deixar só o que você quer.",
  login_expired: "Este código expirou. Gere um novo no site e escaneie-o.",
  login_used: "Este código já foi usado. Gere um novo no site.",
  decision_unconfirmed:
    "O servidor não confirmou sua resposta, mas ela pode ter chegado. Confira no site ou envie de novo.",
  login_foreign: "Este código é de um site que usa um servidor SuperID diferente do seu.",

  locked: "O cofre está bloqueado. Desbloqueie-o primeiro.",
  terms_not_accepted: "Aceite os termos de uso primeiro.",
  preferences_not_saved:
    "Não foi possível salvar esta escolha; ela vale até você fechar o SuperID.",
  clipboard_unavailable: "Não foi possível usar a área de transferência. Tente de novo.",
  clipboard_has_no_image:
    "Não há imagem na área de transferência. Copie o código ou capture a tela primeiro.",
  link_not_opened: "Não foi possível abrir o endereço. Copie-o para o navegador.",
  file_not_saved: "Não foi possível salvar o arquivo ali. Escolha outra pasta.",
  password_needed: "Digite sua senha mestra desta vez.",
  screen_lock_needed:
    "Isto exige seu bloqueio de tela. Defina um neste dispositivo e confirme-o quando for pedido.",
  no_biometrics: "Cadastre primeiro uma digital ou um rosto nas configurações do celular.",
  biometrics_changed: "As digitais ou os rostos deste celular mudaram. Digite sua senha mestra.",
  biometrics_locked_out: "Tentativas demais. Digite sua senha mestra.",
  autofill_gone: "Aquele aplicativo não está mais esperando. Volte a ele e tente de novo.",
  phone_failed: "O Android não conseguiu fazer isso. Tente de novo.",
  key_file_size: "Esse arquivo não serve de chave: está vazio ou tem mais de 100 MiB.",
  key_file_unreadable:
    "O arquivo de chave não pôde ser lido. Conecte a unidade dele, ou remova-o e escolha-o de novo.",
  malformed_totp:
    "Este segredo de uso único não pode ser lido, então não gera códigos. Copie de novo, inteira, a chave de configuração do site.",
  no_totp: "Este item não tem código de uso único.",
  no_such_value: "Este item não tem esse valor.",
  recipe_length: "Esse comprimento é curto ou longo demais.",
  attachment_not_found: "Este anexo foi removido.",
  attachment_too_large: "Um anexo pode ter até 100 MiB.",
  attachment_missing:
    "Este anexo ainda não chegou. Deixe o dispositivo que o adicionou terminar de sincronizar.",
  damaged_attachment: "Este anexo está danificado ou incompleto, então não foi salvo.",
  transfer_failed:
    "O arquivo não pôde ser lido ou gravado até o fim. Verifique o disco e tente de novo.",
  breach_check_failed:
    "O serviço de vazamentos não deu uma resposta útil, então nada foi verificado. Tente mais tarde.",
  too_long_for_qr: "Isto é longo demais para um QR code.",
  file_password_needed: "Dê uma senha ao arquivo.",
  wrong_file_password: "Senha ou arquivo-chave incorretos para este arquivo.",
  account_bound_export:
    "Só a conta que fez esta exportação pode abri-la. Exporte de novo, com senha ou sem criptografia.",
  truncated_export: "O arquivo está incompleto. Exporte-o ou baixe-o de novo.",
  damaged_export: "O arquivo está danificado. Exporte-o de novo.",
  not_an_export:
    "Isto não é uma exportação de um gerenciador que o SuperID conheça, nem uma tabela de senhas.",
  unknown_columns: "Esta tabela não tem um cabeçalho que indique a coluna das senhas.",
  no_such_column: "A tabela não tem essa coluna.",
  wrong_encoding: "O arquivo não é um texto nessa codificação.",
  unsupported_export:
    "O SuperID não lê este tipo de arquivo. Salve-o como CSV, como KDBX 4 ou sem criptografia.",
  newer_export:
    "Uma versão mais nova do SuperID gravou este arquivo. Atualize o SuperID para abri-lo.",
  import_too_large:
    "Uma importação comporta no máximo 512 MiB descompactados e um milhão de entradas.",
  import_too_deep: "O arquivo tem mais de 64 níveis de aninhamento.",
  kdf_too_costly:
    "Abrir este arquivo exigiria mais de 2 GiB ou minutos de processamento. Reduza os ajustes da chave e exporte de novo.",
  no_import: "Não há importação para desfazer neste dispositivo.",
  internal: "Algo deu errado no SuperID. Tente de novo ou reinicie-o.",
  foreign_link: "Esse link não veio de uma página de login do SuperID e foi ignorado.",
  wrong_number:
    "Esse não é o número da página, então o pedido foi recusado. Comece de novo no site.",
  second_factor_needed: "Digite um código ou peça antes a aprovação de outro dispositivo.",
  wrong_second_factor: "Esse código está errado, venceu ou já foi usado.",
  sms_failed: "Não foi possível enviar a mensagem. Tente de novo ou use outra forma.",
  account_suspended:
    "O login nesta conta está suspenso. Retire a suspensão em um dispositivo conectado.",
  account_disabled: "Um administrador desativou esta conta. Seu cofre continua abrindo.",
  account_removed: "Esta conta foi removida. O cofre continua como um cofre local.",
  terms_pending: "Seu servidor tem novos termos. Leia-os e aceite-os antes.",
  sign_up_closed:
    "Este servidor não aceita conta com esse endereço. Peça um convite a quem o mantém.",
  forbidden: "Sua conta não pode fazer isso.",
  proof_needed: "Isso demorou demais. Feche e comece de novo.",
  not_offered: "Isso não está configurado nesta conta. Use outra forma.",
  malformed_phone: "Escreva o número com o código do país, como +55 11 91234-5678.",
};
