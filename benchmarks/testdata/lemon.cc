// Solves DIMACS min-cost flow files with LEMON's network simplex. For each it
// prints the cost, or -1 if it is infeasible, and the nanoseconds of solving alone.
#include <chrono>
#include <fstream>
#include <iostream>

#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

int main(int argc, char **argv) {
  using Graph = lemon::SmartDigraph;
  for (int i = 1; i < argc; i++) {
    std::ifstream in(argv[i]);
    Graph g;
    Graph::ArcMap<long long> lower(g), upper(g), cost(g);
    Graph::NodeMap<long long> supply(g);
    lemon::readDimacsMin(in, g, lower, upper, cost, supply);
    lemon::NetworkSimplex<Graph, long long> simplex(g);
    simplex.upperMap(upper).costMap(cost).supplyMap(supply);

    auto start = std::chrono::steady_clock::now();
    bool solved = simplex.run() == simplex.OPTIMAL;
    std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
    std::cout << (solved ? simplex.totalCost() : -1) << " " << took.count() << "\n";
  }
}
