// Times LEMON's network simplex on a transportation problem with equal rims.
// The file holds 32-bit integers: origins, destinations, the supplies, the demands, then the costs row by row.
// Only run() is timed. Building LEMON's graph is left out, which favours LEMON.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <vector>

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

static int next(std::istream& file) {
    std::int32_t value = 0;
    file.read(reinterpret_cast<char*>(&value), sizeof value);
    return value;
}

int main(int argc, char** argv) {
    if (argc != 2) {
        std::fputs("usage: lemon FILE\n", stderr);
        return 2;
    }

    using Graph = lemon::SmartDigraph;
    std::ifstream file(argv[1], std::ios::binary);
    const int origins = next(file);
    const int destinations = next(file);
    Graph graph;
    graph.reserveArc(origins * destinations);
    Graph::NodeMap<int> supply(graph);
    Graph::ArcMap<int> cost(graph);
    std::vector<Graph::Node> nodes;
    for (int node = 0; node < origins + destinations; node++) {
        nodes.push_back(graph.addNode());
        supply[nodes.back()] = node < origins ? next(file) : -next(file);
    }

    for (int origin = 0; origin < origins; origin++) {
        for (int destination = 0; destination < destinations; destination++) {
            const Graph::Arc arc = graph.addArc(nodes[origin], nodes[origins + destination]);
            cost[arc] = next(file);
        }
    }

    if (!file) {
        std::fprintf(stderr, "%s is missing or cut short\n", argv[1]);
        return 2;
    }

    lemon::NetworkSimplex<Graph> simplex(graph);
    simplex.costMap(cost).supplyMap(supply);
    const auto start = std::chrono::steady_clock::now();
    const bool optimal = simplex.run() == simplex.OPTIMAL;
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("{\"status\": \"%s\", \"objective\": %lld, \"seconds\": {\"solve\": %.6f}}\n",
                optimal ? "optimal" : "infeasible", simplex.totalCost<long long>(), seconds.count());
    return optimal ? 0 : 1;
}
