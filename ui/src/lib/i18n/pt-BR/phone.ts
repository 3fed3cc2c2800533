import type { phone as english } from "../en/phone";

export const phone: typeof english = {
  minutes: "{count} min",
  "phone.title": "Neste celular",
  "phone.lockAfter": "Bloquear em segundo plano após",
  "phone.lockAfter.text": "Também bloqueia assim que a tela apaga.",
  "phone.recovery":
    "Um código enviado por e-mail pode redefinir aqui uma senha mestra esquecida, então quem tiver seu bloqueio de tela e seu e-mail pode abrir seu cofre.",
  "phone.noScreenLock":
    "A recuperação neste dispositivo está desativada, pois ele não tem bloqueio de tela.",

  "biometric.title": "Desbloqueio por digital ou rosto",
  "biometric.text": "A senha mestra continua sendo pedida a cada 14 dias.",
  "biometric.caution": "Toda digital e todo rosto que desbloqueia este celular abrirá seu cofre.",
  "biometric.turnOn": "Ativar",
  "biometric.unlock": "Usar digital ou rosto",
  "biometric.expired": "Já se passaram 14 dias, então digite sua senha mestra desta vez.",
  "lockWarning.biometricsChanged":
    "As digitais ou os rostos deste celular mudaram e não abrem mais seu cofre. Você pode reativar isso nas Configurações.",

  "camera.reason": "Leia com a câmera",
  "camera.reason.text":
    "O SuperID usa a câmera só para ler QR codes. Nenhuma imagem é guardada ou enviada.",
  "camera.allow": "Permitir câmera",
  "camera.settings": "Abrir configurações",
  "camera.failed": "A câmera não iniciou",
  "camera.aim": "Mantenha o código dentro da moldura",

  "autofill.title": "Preenchimento automático",
  "autofill.on": "O SuperID preenche seus logins em aplicativos e navegadores.",
  "autofill.off": "Deixe o SuperID preencher seus logins em aplicativos e navegadores.",
  "autofill.choose": "Configurar",
  "autofill.fill": "Escolha um login",
  "autofill.app": "Para o aplicativo",
  "autofill.site": "Para o site",
  "autofill.search": "Buscar em todos os itens",
  "autofill.none": "Ainda não há login salvo para ele. Busque um para vincular.",
  "autofill.stranger":
    "“{name}” não foi salvo para {place}. Aplicativos e sites falsos imitam os verdadeiros, então só vincule se tiver certeza.",
  "autofill.link": "Vincular e preencher",
  "autofill.save": "Salvar este login?",
  "autofill.as": "Usuário: {username}",
  "autofill.update": "Atualizar a senha?",
  "autofill.update.text":
    "“{name}” recebe a senha que você acabou de digitar. A antiga fica no histórico.",
};
