import type { recovery as english } from "../en/recovery";

export const recovery: typeof english = {
  "passwd.row": "Após uma alteração, seus outros dispositivos pedem a nova.",
  "passwd.rowLocal": "Ela abre este cofre e não fica guardada em lugar nenhum.",
  "passwd.title": "Alterar a senha mestra",
  "passwd.current": "Senha mestra atual",
  "passwd.submit": "Alterar senha",
  "passwd.rotate": "Também trocar a chave do cofre e desconectar os outros dispositivos",
  "passwd.rotate.text":
    "Use se perdeu um dispositivo ou se alguém pode saber a senha antiga. Isso também encerra seu kit de recuperação e suas chaves de acesso e de API.",
  "passwd.rotateLocal": "Também trocar a chave do cofre",
  "passwd.rotateLocal.text":
    "Use se alguém pode ter a senha antiga e uma cópia do cofre. Isso também encerra seu kit de recuperação.",
  "passwd.done": "Senha mestra alterada",
  "passwd.rotated": "Senha mestra e chave do cofre trocadas",
  "keep.lead":
    "Estas chaves de acesso e de API deixarão de funcionar. Só mantenha uma se foi você que a criou e ninguém mais a tem.",
  "keep.passkey": "Manter a chave de acesso “{name}”",
  "keep.apiKey": "Manter a chave de API “{name}”",
  "keep.neverUsed": "Nunca usada",

  "recovery.title": "Recuperação",
  "recovery.device": "Recuperação neste dispositivo",
  "recovery.device.text":
    "Um código enviado por e-mail pode redefinir aqui uma senha mestra esquecida, então quem tiver este dispositivo e o seu e-mail pode abrir seu cofre.",
  "recovery.device.turnOn": "Ativar",
  "recovery.kit": "Kit de recuperação",
  "recovery.kit.none":
    "Você ainda não tem. É uma página impressa que abre seu cofre se você esquecer a senha mestra.",
  "recovery.kit.exists": "Você tem um. Criar um novo kit o substitui.",

  "kit.make": "Criar um kit",
  "kit.replace": "Criar novo kit",
  "kit.lead": "O kit vale tanto quanto a senha mestra, então digite-a primeiro.",
  "kit.replaces": "O kit atual vale até você confirmar que guardou o novo.",
  "kit.submit": "Criar kit",
  "kit.title": "Seu kit de recuperação",
  "kit.keep":
    "Imprima ou anote a chave e guarde-a com seus documentos. Ela só é mostrada desta vez.",
  "kit.notYet": "Este kit não abre nada até você confirmar que o guardou.",
  "kit.notYet.replacing":
    "Este kit não abre nada até você confirmar que o guardou. Depois disso, o antigo deixa de valer.",
  "kit.activate": "Já guardei: usar este kit",
  "kit.active": "Este kit agora abre seu cofre",
  "kit.discard.title": "Descartar este kit?",
  "kit.discard.keepsOld":
    "Ele nunca abrirá seu cofre, então destrua qualquer cópia. Seu kit antigo continua valendo.",
  "kit.discard.leavesNone":
    "Ele nunca abrirá seu cofre, então destrua qualquer cópia. Você ficará sem kit.",
  "kit.discard": "Descartar",
  "kit.ended": "Seu kit de recuperação não vale mais",
  "kit.ended.text":
    "Nenhum kit anterior abre a nova chave do cofre. Crie um novo agora e destrua o antigo.",
  "kit.willBeLeft":
    "O kit de recuperação que você criou para este cofre deixará de valer. Depois, só um kit da conta o abre.",
  "kit.leftBehind": "Você entrou. O kit deste cofre não vale mais: veja Recuperação em Ajustes.",
  "kit.unconfirmed":
    "O servidor ainda não confirmou este kit. Guarde-o, e também o anterior, até o SuperID mostrar “Tudo sincronizado”.",
  "kit.print": "Imprimir",
  "kit.save": "Salvar arquivo",
  "kit.saved": "Kit salvo. Imprima-o e apague o arquivo.",
  "kit.key": "Chave de recuperação",
  "kit.key.hint": "Como está no kit. Maiúsculas e espaços não importam.",
  "kit.qr": "A chave de recuperação em QR code",
  "kit.open": "Abrir o arquivo do kit",
  "kit.scan": "Escanear o código do kit",
  "kit.scan.lead": "Mostre o QR code do seu kit para a câmera ou abra uma imagem dele.",
  "kit.scan.aim": "Aponte a câmera para o código do seu kit",
  "kit.name": "Kit de recuperação do SuperID",
  "kit.page.lead":
    "Esta página abre seu cofre se você esquecer a senha mestra. Guarde-a com seus documentos.",
  "kit.page.use":
    "Para usar, abra o SuperID, escolha “Esqueceu?” e digite ou escaneie a chave. Maiúsculas e espaços não importam.",
  "kit.page.risk":
    "Quem tiver esta chave, e o seu e-mail ou um dos seus dispositivos, pode ler todas as suas senhas.",
  "kit.page.lasts":
    "Ela continua valendo quando você altera a senha mestra. Um novo kit ou uma nova chave do cofre a encerra.",

  "forgot.title": "Esqueceu a senha mestra?",
  "forgot.why": "Ela não fica guardada em lugar nenhum, então ninguém pode enviá-la.",
  "forgot.try":
    "Confira o Caps Lock e o layout do teclado, e mostre a senha enquanto digita. Espaços e acentos contam. Errar aqui não apaga nada.",
  "forgot.noWay":
    "Este cofre não tem conta nem kit de recuperação, então só a senha mestra o abre.",
  "forgot.verify": "Verifique seu e-mail primeiro",
  "forgot.verify.text": "Nenhum código de redefinição é enviado antes disso",
  "verify.leadLocked":
    "Digite o código de 8 dígitos que enviamos ao e-mail da sua conta, ou peça um novo. Ele vale por 15 minutos.",
  "forgot.mail": "Redefinir por e-mail",
  "forgot.mail.text": "Receba um código e escolha uma nova senha",
  "forgot.kit": "Usar o kit de recuperação",
  "forgot.kit.text": "Não precisa de conexão nem de código",
  "forgot.elsewhere": "Defini uma nova senha em outro lugar",
  "forgot.elsewhere.text": "Entre de novo com ela",
  "forgot.aside": "Recomeçar",
  "forgot.aside.text": "Guarde este cofre à parte, sem apagá-lo",
  "aside.title": "Guardar este cofre à parte?",
  "aside.lead":
    "Ele fica neste dispositivo, criptografado, e você pode criar um novo cofre ou entrar em uma conta. Se lembrar a senha ou achar o kit, traga os itens de volta em Ajustes.",
  "aside.leadDamaged":
    "O arquivo danificado fica neste dispositivo, e você pode criar um novo cofre ou entrar em uma conta. Ao entrar, volta tudo o que estava sincronizado.",
  "aside.submit": "Guardar à parte",

  "reset.requestLead": "Digite o e-mail verificado da sua conta e enviaremos um código para ele.",
  "reset.haveCode": "Já tenho um código",
  "reset.title": "Escolha uma nova senha mestra",
  "reset.lead":
    "Se {email} for o e-mail verificado de uma conta, um código está a caminho. A redefinição desconecta seus outros dispositivos.",
  "reset.leadAtHand":
    "Digite o último código enviado para {email}. A redefinição desconecta seus outros dispositivos.",
  "reset.withKeyFile":
    "Sua nova senha mestra também vai exigir este arquivo de chave. Se você o perdeu, retire-o aqui.",
  "reset.withoutKeyFile":
    "Sua nova senha mestra não vai exigir arquivo de chave, mesmo que a antiga exigisse.",
  "reset.kitLocal": "O kit abre seu cofre, e você escolhe uma nova senha mestra.",
  "reset.kitLinked":
    "O kit abre a cópia deste dispositivo. Se ele ainda estiver conectado e o kit for o mais recente, a próxima sincronização também dá a nova senha à conta. Isso desconecta seus outros dispositivos e encerra as chaves de acesso e de API.",
  "reset.emptyWarning":
    "Todas as senhas, descrições e categorias que você salvou ficarão inacessíveis. Ninguém consegue abri-las sem a senha mestra antiga ou o kit de recuperação.",
  "reset.emptyKept":
    "O cofre antigo é mantido, ainda criptografado. Se você lembrar a senha ou achar o kit, traga-o de volta em Ajustes. Sua conta e os logins por QR code continuam funcionando.",
  "reset.submit": "Redefinir senha",
  "reset.submitEmpty": "Redefinir com um cofre vazio",
  "reset.done": "Sua senha mestra foi redefinida",
  "reset.doneHere": "A cópia deste dispositivo tem a nova senha mestra",
  "reset.doneEmpty":
    "Sua senha mestra foi redefinida. O novo cofre ainda não tem kit de recuperação.",
  "reset.notTaken":
    "Sua conta não aceitou a nova senha, que só abre a cópia deste dispositivo. Entre com a senha da conta, ou bloqueie o SuperID e redefina-a por e-mail.",
  "way.label": "Abrir seu cofre com",
  "way.thisDevice": "Este dispositivo",
  "way.thisDevice.text": "A recuperação está ativada. Você mantém todos os itens.",
  "way.notThisDevice": "Só em um dispositivo conectado e com a recuperação ativada.",
  "way.kit": "Meu kit de recuperação",
  "way.kit.text": "Você mantém todos os itens.",
  "way.empty": "Nenhum dos dois",
  "way.empty.text": "Recomece com um cofre vazio.",

  "earlier.row": "Cofre anterior",
  "earlier.row.text":
    "Ele foi guardado à parte, ou uma redefinição o deixou inacessível. A senha mestra ou o kit de recuperação dele traz os itens de volta.",
  "earlier.open": "Trazer de volta",
  "earlier.discard.title": "Descartar o cofre anterior?",
  "earlier.discard.lead":
    "O servidor o apaga de vez em 30 dias. As cópias nos seus dispositivos ficam. Digite sua senha mestra atual.",
  "earlier.discarded": "O servidor apagará o cofre anterior em 30 dias",
  "earlier.title": "Trazer um cofre anterior",
  "earlier.lead":
    "Os itens dele se juntam aos que você tem agora. Sua senha mestra continua a mesma.",
  "earlier.with": "Abrir com",
  "earlier.withPassword": "Senha antiga",
  "earlier.password": "Senha mestra antiga",
  "earlier.submit": "Trazer",
  "earlier.done": "Seus itens anteriores estão de volta",
  "earlier.damaged.one":
    "Os itens voltaram, exceto {count} registro danificado. O cofre anterior foi mantido.",
  "earlier.damaged.other":
    "Os itens voltaram, exceto {count} registros danificados. O cofre anterior foi mantido.",
};
