"use client";

// This error boundary is inside the layout, so the sidebar still works when a page fails.
export { Failure as default } from "@/components/errors/failure";
