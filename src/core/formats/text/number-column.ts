/** A column of numbers that takes no room while they are all the same, as fillers are. */
export class NumberColumn {
  length = 0;
  /** Just one, until another differs. */
  #values: number[] = [];

  push(value: number): void {
    const isConstant = this.#values.length === 1;
    if (!isConstant || value !== this.#values[0]) {
      while (this.#values.length < this.length) this.#values.push(this.#values[0]);
      this.#values.push(value);
    }
    this.length++;
  }

  at(index: number): number {
    return this.#values[this.#values.length === 1 ? 0 : index];
  }

  every(holds: (value: number) => boolean): boolean {
    return this.#values.every(holds);
  }

  some(holds: (value: number) => boolean): boolean {
    return this.#values.some(holds);
  }

  forEach(visit: (value: number, index: number) => void): void {
    for (let index = 0; index < this.length; index++) visit(this.at(index), index);
  }
}
