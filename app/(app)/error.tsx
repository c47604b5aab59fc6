"use client";

// When only the page fails, the sidebar stays and leads elsewhere.
export { Failure as default } from "@/components/errors/failure";
