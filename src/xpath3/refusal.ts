/** An error of the standard's, which the engine throws at the place in the query that asked. */
export class Refusal {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}
