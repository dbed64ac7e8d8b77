export function findElectron(root: string): string;
export function displayFault(): string | null;
export function sandboxFlags(): string[];
