import type { recovery as english } from "../en/recovery";

export const recovery: typeof english = {
  "passwd.row": "Após uma alteração, seus outros dispositivos pedem a nova.",
  "passwd.rowLocal": "Ela abre este cofre e não fica guardada em lugar nenhum.",
  "passwd.title": "Alterar a senha mestra",
  "passwd.current": "Senha mestra atual",
  "passwd.submit": "Alterar senha",
  "passwd.rotate": "Também trocar a chave do cofre e desconectar os outros dispositivos",
  "passwd.rotate.text":
    "Use se perdeu um dispositivo ou se alguém pode saber a senha antiga. Seu kit de recuperação continua valendo.",
  "passwd.rotateLocal": "Também trocar a chave do cofre",
  "passwd.rotateLocal.text":
    "Use se alguém pode ter a senha antiga e uma cópia do cofre. Seu kit de recuperação continua valendo.",
  "passwd.done": "Senha mestra alterada",
  "passwd.rotated": "Senha mestra e chave do cofre trocadas",

  "recovery.title": "Recuperação",
  "recovery.device": "Recuperação neste dispositivo",
  "recovery.device.text":
    "Um código enviado por e-mail pode redefinir aqui uma senha mestra esquecida, então quem tiver este dispositivo e o seu e-mail pode abrir seu cofre.",
  "recovery.kit": "Kit de recuperação",
  "recovery.kit.none":
    "Você ainda não tem. É uma página impressa que abre seu cofre se você esquecer a senha mestra.",
  "recovery.kit.exists": "Você tem um. Criar um novo kit o substitui.",

  "kit.make": "Criar um kit",
  "kit.replace": "Criar novo kit",
  "kit.lead": "O kit vale tanto quanto a senha mestra, então digite-a primeiro.",
  "kit.replaces": "O kit que você tem agora deixará de funcionar.",
  "kit.submit": "Criar kit",
  "kit.title": "Seu kit de recuperação",
  "kit.keep":
    "Imprima ou anote a chave e guarde-a com seus documentos. Ela só é mostrada desta vez.",
  "kit.unconfirmed":
    "O servidor ainda não confirmou este kit. Guarde-o, e também o anterior, até o SuperID mostrar “Tudo sincronizado”.",
  "kit.print": "Imprimir",
  "kit.save": "Salvar arquivo",
  "kit.saved": "Kit salvo. Imprima-o e apague o arquivo.",
  "kit.key": "Chave de recuperação",
  "kit.key.hint": "Como está no kit. Maiúsculas e espaços não importam.",
  "kit.qr": "A chave de recuperação em QR code",
  "kit.open": "Abrir o arquivo do kit",
  "kit.name": "Kit de recuperação do SuperID",
  "kit.page.lead":
    "Esta página abre seu cofre se você esquecer a senha mestra. Guarde-a com seus documentos.",
  "kit.page.use":
    "Para usar, abra o SuperID, escolha “Esqueceu?” e digite a chave. Maiúsculas e espaços não importam.",
  "kit.page.risk":
    "Quem tiver esta chave, e o seu e-mail ou um dos seus dispositivos, pode ler todas as suas senhas.",
  "kit.page.lasts":
    "Ela continua valendo quando você altera a senha mestra. Criar um novo kit a substitui.",

  "forgot.title": "Esqueceu a senha mestra?",
  "forgot.why": "Ela não fica guardada em lugar nenhum, então ninguém pode enviá-la.",
  "forgot.try":
    "Confira o Caps Lock e o layout do teclado, e mostre a senha enquanto digita. Espaços e acentos contam. Errar aqui não apaga nada.",
  "forgot.unverified":
    "Pelo que este dispositivo sabe, seu e-mail não foi verificado. Nenhum código de redefinição é enviado antes disso.",
  "forgot.noWay":
    "Este cofre não tem conta nem kit de recuperação, então só a senha mestra o abre.",
  "forgot.mail": "Redefinir por e-mail",
  "forgot.mail.text": "Receba um código e escolha uma nova senha",
  "forgot.kit": "Usar o kit de recuperação",
  "forgot.kit.text": "Não precisa de conexão nem de código",
  "forgot.elsewhere": "Defini uma nova senha em outro lugar",
  "forgot.elsewhere.text": "Entre de novo com ela",

  "reset.requestLead": "Digite o e-mail verificado da sua conta e enviaremos um código para ele.",
  "reset.title": "Escolha uma nova senha mestra",
  "reset.lead":
    "Se {email} for o e-mail verificado de uma conta, um código está a caminho. A redefinição desconecta seus outros dispositivos.",
  "reset.kitLocal": "O kit abre seu cofre, e você escolhe uma nova senha mestra.",
  "reset.kitLinked":
    "O kit abre a cópia deste dispositivo. Na próxima sincronização, a conta recebe a nova senha e seus outros dispositivos são desconectados.",
  "reset.emptyWarning":
    "Todas as senhas, descrições e categorias que você salvou ficarão inacessíveis. Ninguém consegue abri-las sem a senha mestra antiga ou o kit de recuperação.",
  "reset.emptyKept":
    "O cofre antigo é mantido, ainda criptografado. Se você lembrar a senha ou achar o kit, traga-o de volta em Ajustes. Sua conta e os logins por QR code continuam funcionando.",
  "reset.submit": "Redefinir senha",
  "reset.submitEmpty": "Redefinir com um cofre vazio",
  "reset.done": "Sua senha mestra foi redefinida",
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
    "Uma redefinição o deixou inacessível. A senha mestra ou o kit de recuperação dele traz os itens de volta.",
  "earlier.open": "Trazer de volta",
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
