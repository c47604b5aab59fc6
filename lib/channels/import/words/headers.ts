import type { TicketField } from "@/lib/tracker/fields/built-in";
import type { ImportField } from "../fields";

export type Language = "en" | "fr" | "de" | "es" | "pt";

/** Every ticket field needs its names in every language. */
type Headers = Record<TicketField["import"]["name"], string> & Partial<Record<ImportField, string>>;

/**
 * The known column names of each field. If a file has several, the one listed first here is used.
 */
export const HEADERS: Record<Language, Headers> = {
  en: {
    title: "title, summary, subject, issue title, task name, task, issue, ticket, name",
    description: "description, body, details, content",
    key: "issue key, work item key, old key, key, #, issue id, iid, ticket id, id, number, no, ref",
    state: "status, state",
    closed: "status category, resolution, closed, done, completed",
    tags: "labels, label, tags, tag, keywords",
    priority: "priority",
    assignee: "assignee, assigned to, assignees, owner",
    "assignee-address": "assignee email, assignee e-mail, assignee username",
    author: "reporter, author, creator, created by, reported by, requester",
    "author-address": "author email, author e-mail, reporter email, author username",
    created: "created, created at, created on, created date, date created, creation date, opened",
    updated: "updated, updated at, updated on, last updated, last modified, modified",
    start: "start date, start on, start, starts, starts on, custom field (start date)",
    due: "due date, due, due on, deadline",
    comment: "comment, comments, last notes, notes",
    confidential: "confidential, private, is private, security level",
  },
  fr: {
    title: "titre, résumé, sujet, objet, tâche",
    description: "description",
    key: "clé de ticket, clé du ticket, clé de la demande, clé de demande, clé, numéro",
    state: "état, statut",
    closed: "catégorie d'état, résolution",
    tags: "étiquettes, étiquette, mots-clés",
    priority: "priorité",
    assignee: "personne assignée, assigné à, responsable, attribution",
    author: "rapporteur, auteur, créateur",
    created: "création, créé, créée, créé le, date de création",
    updated: "mise à jour, mis-à-jour, mis à jour le",
    start: "date de début, début",
    due: "date d'échéance, échéance",
    comment: "commentaire, commentaires, dernières notes",
    confidential: "privée, privé, confidentiel, niveau de sécurité",
  },
  de: {
    title: "titel, zusammenfassung, thema, betreff, aufgabe",
    description: "beschreibung",
    key: "vorgangsschlüssel, schlüssel, nummer, nr",
    state: "status, zustand",
    closed: "statuskategorie, lösung",
    tags: "stichwörter, stichwort, schlagwörter",
    priority: "priorität",
    assignee: "zugewiesene person, bearbeiter, zugewiesen an",
    author: "autor, ersteller",
    created: "erstellt, angelegt, erstellt am",
    updated: "aktualisiert, geändert",
    start: "startdatum, beginn, anfangsdatum",
    due: "fälligkeitsdatum, abgabedatum, fällig, fällig am",
    comment: "kommentar, kommentare, kommentieren, letzte kommentare, letzter kommentar",
    confidential: "privat, vertraulich, sicherheitsstufe",
  },
  es: {
    title: "título, resumen, asunto, tema, tarea",
    description: "descripción",
    key: "clave de incidencia, clave de la incidencia, clave",
    state: "estado",
    closed: "categoría de estado, resolución",
    tags: "etiquetas, etiqueta",
    priority: "prioridad",
    assignee: "persona asignada, responsable, asignado a",
    author: "informador, autor, creador",
    created: "creada, creado, fecha de creación",
    updated: "actualizada, actualizado",
    start: "fecha de inicio, fecha inicio",
    due: "fecha de vencimiento, fecha fin, fecha de fin, fecha de entrega, fecha límite",
    comment: "comentario, comentarios, comentar, últimas notas",
    confidential: "privada, privado, confidencial, nivel de seguridad",
  },
  pt: {
    title: "título, resumo, assunto, tarefa",
    description: "descrição",
    key: "chave da item, chave do item, chave da pendência, chave do problema, chave",
    state: "situação, estado",
    closed: "categoria do status, resolução",
    tags: "rótulos, etiquetas",
    priority: "prioridade",
    assignee: "responsável, atribuído para, atribuído a",
    author: "relator, autor, criador",
    created: "criado, criado em, data de criação",
    updated: "atualizado, atualizado(a), atualizado em, alterado, alterado em",
    start: "data de início, início",
    due: "data limite, data prevista, data de entrega, data de fim, data para ficar pronto, prazo",
    comment: "comentário, comentários, comentar, últimas notas",
    confidential: "privado, confidencial, nível de segurança",
  },
};

/** The names for the key column that only Jira uses. */
export const JIRA_KEYS = `issue key, work item key, clé de ticket, clé du ticket, clé de la demande,
  clé de demande, vorgangsschlüssel, clave de incidencia, clave de la incidencia, chave da item,
  chave do item, chave da pendência, chave do problema`;

/** Jira's column in which any value at all restricts who may see the ticket. */
export const SECURITY_LEVELS =
  "security level, niveau de sécurité, sicherheitsstufe, nivel de seguridad, nível de segurança";

export const REDMINE_SUBJECTS = "subject, sujet, thema, asunto, tema, título, assunto";
