import type { history as english } from "../en/history";

export const history: typeof english = {
  "history.title": "Histórico",
  "history.earlier": "Valores anteriores",
  "history.saved": "Salvo em {time}",
  "history.blank": "(vazio)",
  "history.restored": "Restaurado. O valor substituído está no histórico.",
  "history.added": "Restaurado. Nada foi substituído.",
  "history.empty": "Nenhum valor anterior",
  "history.empty.text": "Quando você alterar este item, o que havia antes fica guardado aqui.",
  "copy.earlier": "Copiar valor anterior",
  "copied.earlier": "Valor anterior copiado",

  "conflict.mark": "Alterado em dois dispositivos ao mesmo tempo",
  "conflict.note":
    "Dois dispositivos alteraram {fields} ao mesmo tempo. Nada se perdeu: a outra versão está no histórico.",
  "conflict.field.title": "o título",
  "conflict.field.username": "o usuário",
  "conflict.field.password": "a senha",
  "conflict.field.address": "um endereço",
  "conflict.field.notes": "a descrição",
  "conflict.field.other": "um campo",
  "conflict.review": "Comparar",
  "conflict.choose":
    "Mantenha o que aparece agora ou restaure a outra versão. Nos dois casos, ambas ficam salvas.",
  "conflict.keep": "Manter a atual",
  "conflict.current": "Versão atual",
  "conflict.other": "Salva ao mesmo tempo",

  "trash.title": "Lixeira",
  "trash.none": "A lixeira está vazia",
  "trash.none.text": "Os itens excluídos ficam aqui por 30 dias.",
  "trash.left.one": "Resta {count} dia",
  "trash.left.other": "Restam {count} dias",
  "trash.item": "O item “{name}” está na lixeira",
  "trash.erasedIn.one": "Ele será apagado de vez em {count} dia.",
  "trash.erasedIn.other": "Ele será apagado de vez em {count} dias.",
  "trash.restored": "Item “{name}” restaurado",
  "trash.file": "Este anexo foi removido de “{item}”.",
  "trash.file.restored": "“{name}” está anexado a “{item}” de novo",
  "trash.erase": "Apagar de vez",
  "trash.erase.title": "Apagar este item?",
  "trash.erase.lead":
    "O item “{name}” e seu histórico serão apagados de todos os seus dispositivos. Não é possível desfazer.",
  "trash.erased": "Item “{name}” apagado",
  "trash.empty": "Esvaziar",
  "trash.empty.title": "Esvaziar a lixeira?",
  "trash.empty.lead.one":
    "{count} item e seu histórico serão apagados de todos os seus dispositivos. Não é possível desfazer.",
  "trash.empty.lead.other":
    "{count} itens e seus históricos serão apagados de todos os seus dispositivos. Não é possível desfazer.",
};
