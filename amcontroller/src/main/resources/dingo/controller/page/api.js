// Calls the controller. The token lasts as long as the tab, and travels only in a header.
const PATIENCE_MS = 8000;

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem('token') !== null;
export const keepToken = (token) => sessionStorage.setItem('token', token);

export async function call(method, path, body) {
  const headers = { 'Content-Type': 'application/json' };
  if (hasToken()) headers.Authorization = `Bearer ${sessionStorage.getItem('token')}`;
  const response = await fetch(`api/v1/${path}`, {
    method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.status === 204) return {};
  if (response.ok) return response.json();
  const answer = await response.json().catch(() => ({}));
  throw new Refusal(response.status, answer.error || `the answer had status ${response.status}`);
}

export const explain = (error) => (error instanceof Refusal ? error.message : 'the controller does not answer');
