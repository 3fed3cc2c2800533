import type { devices as english } from "../en/devices";

export const devices: typeof english = {
  "devices.title": "Dispositivos",
  "devices.lead": "Onde sua conta está conectada.",
  "devices.open": "Ver dispositivos",
  "devices.this": "Este dispositivo",
  "devices.lastUsed": "Último uso em {time}",
  "devices.rename": "Renomear {name}",
  "devices.renameTitle": "Renomear dispositivo",
  "devices.remove": "Remover {name}",
  "removal.title": "Remover este dispositivo?",
  "removal.lead": "“{name}” não poderá mais sincronizar, redefinir sua senha nem aprovar logins.",
  "removal.submit": "Remover",
  "removal.done": "Dispositivo removido",
  "removal.offer":
    "“{name}” ainda tem uma cópia do seu cofre e a chave dele. Se foi perdido ou roubado, troque a chave e a senha mestra, para que ele não leia nada do que você salvar daqui em diante.",
  "removal.later": "Agora não",
  "removal.rotate": "Trocar a chave",

  "logins.title": "Logins por QR code",
  "logins.lead": "Os últimos pedidos que você respondeu, em qualquer dispositivo.",
  "logins.open": "Ver logins",
  "logins.approved": "Aprovado",
  "logins.denied": "Recusado",
  "logins.unknownDevice": "Dispositivo desconhecido",
  "logins.empty": "Nenhum login ainda",
  "logins.empty.text": "Quando você escanear o código de um site e responder, ele aparece aqui.",

  "move.title": "Alterar e-mail",
  "move.lead":
    "Enviaremos um código para o novo endereço. Até você digitá-lo, sua conta continua com {email}.",
  "move.new": "Novo e-mail",
  "move.same": "Esse já é o seu endereço.",
  "move.pending": "{email} aguarda o código.",
  "move.callOff": "Desistir",

  "signOut.title": "Sair deste dispositivo?",
  "signOut.lead":
    "Isso apaga o cofre deste dispositivo. Sua conta mantém o que foi sincronizado, e basta entrar de novo para tê-lo de volta.",
  "signOut.submit": "Sair",
  "signOut.unsynced.one":
    "{count} alteração não chegou ao servidor e seria perdida de vez. Para mantê-la, cancele e deixe o SuperID sincronizar.",
  "signOut.unsynced.other":
    "{count} alterações não chegaram ao servidor e seriam perdidas de vez. Para mantê-las, cancele e deixe o SuperID sincronizar.",
  "signOut.force": "Sair mesmo assim",
  "lockWarning.label": "Por que o cofre fechou",
  "lockWarning.changedElsewhere":
    "O cofre fechou porque outro programa neste dispositivo alterou a senha mestra ou saiu da conta.",
  "lockWarning.stillListed":
    "Você saiu, mas não foi possível avisar o servidor. Remova este dispositivo nos Ajustes de outro.",
  "lockWarning.kitNotActivated":
    "O cofre fechou antes de você confirmar o novo kit de recuperação, então esse kit não abre nada. Um kit anterior continua valendo.",

  "changed.title": "Sua senha mestra mudou",
  "changed.banner": "A sincronização está pausada até você digitar a nova senha mestra.",
  "changed.enter": "Digitar",
  "changed.lead":
    "Ela foi alterada em outro dispositivo. Digite a nova para voltar a sincronizar. Suas alterações aqui são mantidas.",
  "changed.submit": "Continuar",
  "rejoin.title": "Entrar de novo",
  "rejoin.banner":
    "Este dispositivo foi desconectado da sua conta. As alterações não sincronizadas são mantidas.",
  "rejoin.lead": "Use a senha mestra atual da conta. As alterações não sincronizadas são mantidas.",

  "serverFault.label": "Problema no servidor",
  "serverFault.wentBack": "O servidor tinha perdido alterações, e este dispositivo as repôs.",
  "serverFault.oldHeader":
    "O servidor tinha uma senha mestra ou lista de dispositivos antiga, e este dispositivo repôs a atual.",
  "serverFault.tampered":
    "O servidor enviou uma cópia danificada ou forjada de um item, que não foi usada.",
  "serverFault.replayed":
    "O servidor enviou uma cópia antiga de um item, e este dispositivo repôs a mais nova.",
  "serverFault.other": "O servidor enviou algo errado, que não foi usado.",
  "serverFault.advice": "Se acontecer de novo, avise quem o opera.",
};
