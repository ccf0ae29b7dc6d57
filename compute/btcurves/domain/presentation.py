"""Γ/±1 as the fundamental group of the graph of groups (Bass–Serre theory)."""

from btcurves.domain.action import act
from btcurves.domain.domain import Domain
from btcurves.domain.finite_groups import Word, standard_generators, standard_relators, words
from btcurves.domain.reduction import walk
from btcurves.order.algebra import Quaternion


def inverse(word: Word) -> Word:
    return tuple(-letter for letter in reversed(word))


def freely_reduced(word: list[int]) -> Word:
    letters: list[int] = []
    for letter in word:
        if letters and letters[-1] == -letter:
            letters.pop()
        else:
            letters.append(letter)
    return tuple(letters)


class GraphOfGroups:
    """The generators are those of each vertex's stabilizer, then the vertex relations."""

    def __init__(self, domain: Domain) -> None:
        self._domain, self._one = domain, domain.splitting.order.algebra.one
        self.generators: list[Quaternion] = []
        self.relators: list[Word] = []
        self._vertex_words: list[dict[Quaternion, Word]] = []
        for vertex in domain.vertices:
            generators, offset = standard_generators(vertex.stabilizer), len(self.generators)
            self.generators += generators
            self.relators += [tuple(k + offset for k in word) for word in standard_relators(generators)]
            local = words(self._one, generators, len(vertex.stabilizer))
            self._vertex_words.append({x: tuple(k + offset for k in word) for x, word in local.items()})
        self._edge_words: list[Word] = []
        for edge in domain.edges:
            if edge.relation is not None:
                self.generators.append(edge.relation)
            letter = () if edge.relation is None else (len(self.generators),)
            self._edge_words.append(letter)
            # The edge's group lies in the groups of both its ends, and the relation carries one copy to the other.
            t = edge.relation or self._one
            for x in standard_generators(domain.edge_stabilizer(edge)):
                here = self._vertex_words[edge.origin][x]
                there = self._vertex_words[edge.target][(t * x * t.conjugate()).up_to_sign()]
                self.relators.append(letter + here + inverse(letter) + inverse(there))

    def word(self, gamma: Quaternion) -> Word:
        """For an element of Γ: reduce its image of the base vertex, and spell what remains."""
        domain = self._domain
        walked = walk(domain, act(domain.splitting, gamma, ()))
        letters: list[int] = []
        for index, slot in walked.steps:
            vertex = domain.vertices[index]
            edge, mover = vertex.edges[slot], vertex.stabilizer[vertex.movers[slot]]
            crossing = self._edge_words[edge]
            letters += inverse(self._vertex_words[index][mover])
            letters += inverse(crossing) if domain.edges[edge].origin == index else crossing
        return freely_reduced([*letters, *self._vertex_words[0][(walked.gamma * gamma).up_to_sign()]])
