// Times LEMON's network simplex on a transportation problem with equal rims.
// The file holds 32-bit integers: origins, destinations, the supplies, the demands, then the costs row by row.
// "solve" is the time of run() alone, and "build" that of making LEMON's graph from the numbers in memory.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <vector>

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

using Clock = std::chrono::steady_clock;
using Graph = lemon::SmartDigraph;

static std::vector<std::int32_t> read(std::istream& file, std::size_t count) {
    std::vector<std::int32_t> numbers(count);
    file.read(reinterpret_cast<char*>(numbers.data()), count * sizeof(std::int32_t));
    return numbers;
}

static double seconds(Clock::duration span) {
    return std::chrono::duration<double>(span).count();
}

int main(int argc, char** argv) {
    if (argc != 2) {
        std::fputs("usage: lemon FILE\n", stderr);
        return 2;
    }

    std::ifstream file(argv[1], std::ios::binary);
    const auto sizes = read(file, 2);
    const int origins = sizes[0];
    const int destinations = sizes[1];
    const auto rims = read(file, origins + destinations);
    const auto costs = read(file, origins * destinations);
    if (!file) {
        std::fprintf(stderr, "%s is missing or cut short\n", argv[1]);
        return 2;
    }

    const auto start = Clock::now();
    Graph graph;
    graph.reserveArc(origins * destinations);
    Graph::NodeMap<int> supply(graph);
    std::vector<Graph::Node> nodes;
    for (int node = 0; node < origins + destinations; node++) {
        nodes.push_back(graph.addNode());
        supply[nodes.back()] = node < origins ? rims[node] : -rims[node];
    }

    for (int origin = 0; origin < origins; origin++) {
        for (int destination = 0; destination < destinations; destination++) {
            graph.addArc(nodes[origin], nodes[origins + destination]);
        }
    }

    Graph::ArcMap<int> cost(graph);
    for (Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc) {
        cost[arc] = costs[graph.id(arc)];
    }

    lemon::NetworkSimplex<Graph> simplex(graph);
    simplex.costMap(cost).supplyMap(supply);
    const auto built = Clock::now();
    const bool optimal = simplex.run() == simplex.OPTIMAL;
    const auto solved = Clock::now();
    std::printf("{\"status\": \"%s\", \"objective\": %lld, \"seconds\": {\"build\": %.6f, \"solve\": %.6f}}\n",
                optimal ? "optimal" : "infeasible", simplex.totalCost<long long>(), seconds(built - start), seconds(solved - built));
    return optimal ? 0 : 1;
}
