// Package benchmarks holds the measurements behind docs/performance.md. Each reports a
// ratio whose two sides are measured in the same run, and fails if the sides
// disagree on an optimum. scripts/benchmark.py runs them all.
package benchmarks
