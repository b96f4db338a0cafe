// The shapes that several claims share. A shape gives the sizes of X∖Y, Y∖X, X ∩ Y and the rest.
import { range, type ScopeOptions, type Shape } from "sreco-verify";

/** Every shape with at most `size` elements, the smallest first. */
export function shapesUpTo(size: number): Required<Shape>[] {
  return range(size + 1).flatMap((n) =>
    range(n + 1).flatMap((outside) =>
      range(n - outside + 1).flatMap((shared) =>
        range(n - outside - shared + 1).map((entering) => {
          const leaving = n - outside - shared - entering;
          return { leaving, entering, shared, outside };
        }),
      ),
    ),
  );
}

export function sizeOf({ leaving, entering, shared = 0, outside = 0 }: Shape): number {
  return leaving + entering + shared + outside;
}

/** k elements leave and k enter. */
export function exchange(k: number, shared = 0, outside = 0): Shape {
  return { leaving: k, entering: k, shared, outside };
}

export interface ShapeInScope {
  readonly shape: Shape;
  /** Whether one branch stands for its mirror images. */
  readonly symmetry: boolean;
}

const reach = ({ deep }: ScopeOptions): { whole: number; mirrored: number; large: number[] } =>
  deep ? { whole: 8, mirrored: 12, large: [8, 12, 16] } : { whole: 6, mirrored: 8, large: [5, 8] };

/** The tj shapes of Theorem 5.1: small ones branch by branch, and larger ones by symmetry. */
export function exchangeShapes(options: ScopeOptions): ShapeInScope[] {
  const { whole, mirrored, large } = reach(options);
  const small = shapesUpTo(mirrored).filter(({ leaving, entering }) => leaving === entering);
  const interesting = small.filter(({ leaving }) => leaving > 1);
  return [
    ...small
      .filter((shape) => sizeOf(shape) <= whole && shape.leaving < 4)
      .map((shape) => ({ shape, symmetry: false })),
    ...[...interesting, ...large.map((k) => exchange(k, 1, 1))].map((shape) => ({
      shape,
      symmetry: true,
    })),
  ];
}

export function describeExchangeShapes(options: ScopeOptions): string {
  const { whole, mirrored, large } = reach(options);
  return (
    `every shape with up to ${whole} elements and |X∖Y| ≤ 3, on every branch; by symmetry, every ` +
    `shape with up to ${mirrored} elements and |X∖Y| ≥ 2, and |X∖Y| = ${large.join(", ")} with one ` +
    "shared and one outside element"
  );
}
