import { useEffect, useState } from 'react';
import { isOperatorSignIn } from './session.ts';

/** Undefined until it is known. It changes only with a new sign-in, which loads the page anew. */
export function useIsOperatorSignIn() {
  const [is, setIs] = useState<boolean>();
  useEffect(() => void isOperatorSignIn().then(setIs, () => setIs(false)), []);
  return is;
}
