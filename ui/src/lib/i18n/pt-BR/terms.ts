import type { terms as english } from "../en/terms";

export const terms: typeof english = {
  "terms.title": "Termos de uso",
  "terms.lead": "São curtos, então leia com atenção.",
  "terms.accept": "Aceitar e continuar",
  "terms.vault.title": "O cofre é seu",
  "terms.vault.text":
    "O que você salva é criptografado no seu dispositivo com uma chave que só a sua senha mestra abre. Quem opera o seu servidor não consegue ler nada disso.",
  "terms.password.title": "A senha mestra é sua responsabilidade",
  "terms.password.text":
    "Ninguém pode informá-la a você. Se perdê-la, você pode perder tudo o que está no cofre.",
  "terms.server.title": "O que o servidor guarda",
  "terms.server.text":
    "Com uma conta: seu nome, e-mail e idioma, o nome e a plataforma dos seus dispositivos, seu cofre criptografado e os sites parceiros em que você entra. Ele vê seu endereço de rede. Sem conta, nada sai deste dispositivo.",
  "terms.partners.title": "O que os sites parceiros recebem",
  "terms.partners.text":
    "Somente quando você aprova um login: seu nome, seu e-mail e um identificador exclusivo daquele site.",
  "terms.use.title": "Uso adequado",
  "terms.use.text":
    "Use um e-mail que seja seu e guarde apenas o que você tem o direito de guardar. Quem opera o servidor pode limitar ou encerrar uma conta que abuse dele.",
  "terms.warranty.title": "Sem garantia",
  "terms.warranty.text":
    "O SuperID é um software livre, fornecido no estado em que se encontra, nos limites da lei.",
};
