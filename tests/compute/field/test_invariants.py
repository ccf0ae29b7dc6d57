from random import Random

import pytest

from btcurves.field.completion import completion
from btcurves.field.ideals import Ideal
from btcurves.field.labels import field_from_label
from btcurves.field.narrow import NarrowClassGroup
from btcurves.field.number_field import NumberField
from btcurves.field.primes import primes_up_to
from btcurves.field.zeta import base_mass
from btcurves.pari import pari, set_seed

FIELDS = ["1.1.1.1", "2.2.8.1", "2.2.40.1", "2.2.769.1", "3.3.81.1", "3.3.961.1", "4.4.1600.1", "4.4.9248.1"]


@pytest.mark.parametrize("label", [*FIELDS, "2.2.99989.1", "5.5.14641.1"])
def test_the_euler_product_gives_paris_zeta_value(label):
    field = field_from_label(label)
    assert float(base_mass(field)) == pytest.approx(
        abs(float(pari.lfun(field.nf, -1))) * 2 ** (1 - field.degree), rel=1e-12
    )


@pytest.mark.parametrize("label", FIELDS)
def test_the_completion_is_a_ring_homomorphism_that_keeps_valuations(label):
    field, random = field_from_label(label), Random(0)
    for prime in primes_up_to(field, 30):
        local = completion(prime)
        ring = local.ring(20)
        for _ in range(5):
            x, y = (field.element([random.randint(1, 50) for _ in range(field.degree)]) for _ in range(2))
            assert ring.coefficients(ring.embed(x) * ring.embed(y)) == ring.coefficients(
                ring.embed(field.multiply(x, y))
            )
            assert ring.valuation(ring.embed(x)) == prime.valuation(x)
            quotient = ring.divide(ring.embed(field.multiply(x, field.power(local.uniformizer, 5))), 5)
            assert ring.valuation(quotient - ring.embed(x)) >= 15


@pytest.mark.parametrize("label", FIELDS)
def test_totally_positive_generators_do_not_depend_on_paris_seed(label):
    found = []
    for seed in (5, 1):
        set_seed(seed)
        field = NumberField(field_from_label(label).polynomial)
        group = NarrowClassGroup(field)
        found.append([group.totally_positive_generator(Ideal.from_prime(P)) for P in primes_up_to(field, 150)])
    assert found[0] == found[1]
    assert any(found[0])


def test_a_prime_of_q_sqrt_3_has_a_totally_positive_generator_when_its_norm_is_1_modulo_12():
    field = field_from_label("2.2.12.1")
    group = NarrowClassGroup(field)
    for prime in primes_up_to(field, 200):
        assert (group.totally_positive_generator(Ideal.from_prime(prime)) is not None) == (prime.norm % 12 == 1)
