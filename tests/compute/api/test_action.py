from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import pairwise
from random import Random

import pytest

from btcurves import BtcurvesError, Edge, InputError, Quotient, Vertex
from btcurves.lattices import ReducedLattice
from support import SPREAD, random_vertex


@cache
def quotient(name):
    return Quotient(*SPREAD[name])


@pytest.fixture(params=SPREAD)
def X(request):
    return quotient(request.param)


def random_edge(random, X, distance):
    v = random_vertex(random, X.tree.q, distance)
    return Edge(v, random.choice(X.tree.neighbours(v)))


def random_element(random, presentation, length):
    letters = range(1, len(presentation.generators) + 1)
    return presentation.evaluate(random.choice(letters) * random.choice((1, -1)) for _ in range(length))


def test_paths_join_neighbours_and_have_the_distance(X):
    random, T = Random(0), X.tree
    for _ in range(20):
        u, v = (random_vertex(random, T.q, random.randrange(6)) for _ in range(2))
        path = T.path(u, v)
        assert (path[0], path[-1], len(set(path))) == (u, v, T.distance(u, v) + 1)
        assert all(b in T.neighbours(a) and a in T.neighbours(b) for a, b in pairwise(path))
        assert len(set(T.neighbours(u))) == T.q + 1


def test_a_normal_form_sends_the_base_to_its_vertex_or_edge(X):
    random, T = Random(1), X.tree
    for distance in (0, 1, 2, 7, 30):
        edge = random_edge(random, X, distance)
        assert T.act(T.matrix(edge.origin), T.base_vertex) == edge.origin
        assert T.act(T.matrix(edge), Edge(Vertex(), Vertex((0,)))) == edge


def test_matrices_act_on_the_left_by_isometries(X):
    random, T = Random(2), X.tree
    p = X.to_record()["uniformizations"][0]["prime"]["p"]
    a, b = [[p, 1], [0, 1]], [[1, 0], [f"1/{p}", 3 * p]]
    product = [[f"{p} + 1/{p}", 3 * p], [f"1/{p}", 3 * p]]
    for _ in range(10):
        u, v = (random_vertex(random, T.q, random.randrange(8)) for _ in range(2))
        assert T.act(a, T.act(b, u)) == T.act(product, u)
        assert T.distance(T.act(b, u), T.act(b, v)) == T.distance(u, v)
        assert T.act([[p, 0], [0, p]], u) == u


def test_gamma_acts_on_the_left(X):
    random, P = Random(3), X.presentation()
    for _ in range(10):
        g, h, v = random_element(random, P, 4), random_element(random, P, 4), random_vertex(random, X.tree.q, 5)
        assert X.in_group(g)
        assert X.act(g * h, v) == X.act(g, X.act(h, v))


def test_reduction_by_boundary_data_agrees_with_the_lattice_test(X):
    random = Random(4)
    for distance in range(9):
        edge = random_edge(random, X, distance)
        for x, representatives in ((edge.origin, X.vertices), (edge, X.edges + tuple(e.opposite for e in X.edges))):
            y, gamma = X.reduce(x)
            assert X.in_group(gamma)
            assert X.act(gamma, x) == y
            assert [other for other in representatives if X.equivalence(x, other)] == [y]


def test_reduction_searches_no_lattice(X, monkeypatch):
    monkeypatch.setattr(ReducedLattice, "__init__", pytest.fail)
    edge = random_edge(Random(5), X, 40)
    image, gamma = X.reduce(edge)
    assert X.act(gamma, edge) == image


def test_equivalence_is_exact_at_distance_200(X):
    edge = random_edge(Random(6), X, 200)
    for x, others in ((edge.origin, X.vertices[:4]), (edge, X.edges[:2])):
        y, _ = X.reduce(x)
        gamma = X.equivalence(x, y)
        assert X.in_group(gamma)
        assert X.act(gamma, x) == y
        assert all(X.equivalence(x, other) is None for other in others if other != y)


def test_two_distant_vertices_are_compared_directly():
    X, random = quotient("Q, p = 2, square level"), Random(7)
    vertices = [random_vertex(random, 2, 200) for _ in range(8)]
    verdicts = {
        (X.reduce(u)[0] == X.reduce(v)[0], X.equivalence(u, v) is not None) for u in vertices for v in vertices if u < v
    }
    assert verdicts == {(True, True), (False, False)}


def test_boundary_data_cover_the_edges_that_leave_the_domain(X):
    boundary = X.boundary()
    around = {Edge(*sorted((v, w), key=lambda x: x.parity)) for v in X.vertices for w in X.tree.neighbours(v)}
    assert set(boundary) == around - set(X.edges)
    assert all(X.in_group(gamma) and X.act(gamma, edge) == image for edge, (image, gamma) in boundary.items())


def test_stabilizers_have_the_orders_in_the_graph(X):
    graph = X.to_networkx()
    assert [len(X.stabilizer(v)) for v in X.vertices] == [order for _, order in graph.nodes(data="stabilizer_order")]
    lengths = {key: order for _, _, key, order in graph.edges(keys=True, data="stabilizer_order")}
    assert lengths == {index: len(X.stabilizer(edge)) for index, edge in enumerate(X.edges)}


@pytest.mark.parametrize(
    "misuse",
    [
        lambda X: X.reduce(Vertex((0, 2))),
        lambda X: X.reduce((0, 1)),
        lambda X: X.tree.neighbours(Vertex((-1,))),
        lambda X: X.equivalence(Vertex(), X.edges[0]),
        lambda X: X.tree.act([[1, 2], [2, 4]], Vertex()),
        lambda X: X.tree.act([[1, 2, 3]], Vertex()),
        lambda X: X.act(X.quaternion(0, 0, 0, 0), Vertex()),
        lambda X: X.act(quotient("split").quaternion(1, 0, 0, 0), Vertex()),
        lambda X: Edge(Vertex(), Vertex((0, 1))),
        lambda X: X.presentation().word(X.quaternion(2, 0, 0, 0)),
        lambda X: X.presentation().evaluate([0]),
        lambda X: Quotient("Q", 3, 2, order_type=2),
    ],
)
def test_misuse_is_an_input_error(misuse):
    with pytest.raises(InputError):
        misuse(quotient("Q, p = 2, square level"))


def test_membership_needs_integrality_at_the_other_prime_above_p():
    X, Y = (Quotient("x^2 - x - 1", prime, 1, 1) for prime in ("11.1", "19.1"))
    conjugates = [X.quaternion(*(c.replace("x", "(1 - x)") for c in X.reduce(Vertex((1, 2)))[1].coefficients))]
    assert X.algebra == Y.algebra == ("-1", "-1")
    assert [gamma.norm() for gamma in conjugates] == ["1"]
    assert not X.in_group(conjugates[0])
    assert not X.in_group(X.quaternion(*Y.reduce(Vertex((1, 2)))[1].coefficients))


def test_relators_evaluate_to_plus_or_minus_one(X):
    P, one = X.presentation(), X.quaternion(1, 0, 0, 0)
    assert {P.evaluate(relator) for relator in P.relators} <= {one, -one}
    assert all(map(X.in_group, P.generators))


def test_words_evaluate_to_their_element(X):
    random, P = Random(8), X.presentation()
    # Elements from the lattice test, so that none is made from the generators.
    for distance in (0, 1, 2, 3, 6, 25):
        v = random_vertex(random, X.tree.q, distance)
        for gamma in (X.equivalence(v, X.reduce(v)[0]), X.stabilizer(v)[-1]):
            assert P.evaluate(P.word(gamma)) in (gamma, -gamma)


def test_another_thread_gets_an_error_rather_than_a_crash():
    with ThreadPoolExecutor(1) as thread, pytest.raises(BtcurvesError, match="main thread"):
        thread.submit(Quotient, "Q", 3, 2).result()
