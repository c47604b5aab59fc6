export const ARCHIVED = "Your account has been archived.";
export const INVITE_ONLY = "You need an invitation to sign up here.";
export const WRONG_PASSWORD = "Invalid email or password.";
