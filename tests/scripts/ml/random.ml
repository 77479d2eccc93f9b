// case: the draws are Python's, and math shares them
import random; import math; random.setSeed(77); print(random.random(), math.random(), random.getSeed());
// prints: 0.799115369116727 0.3259061440625364 77

// case: a seed of several words
import random; random.setSeed(-79228162514264337593543950341); random.nextInt()
// gives: 400559965

// case: a seed that is longer than the generator's state is refused
import random; import math; random.setSeed(math.pow(2, 19968))
// fails: runtime invalid-value

// case: ranges around the widths of a word
import random; random.setSeed(40); for (n in [1, 4294967295, 4294967296, 9223372036854775807, 9223372036854775808, 18446744073709551616, 1000000000000000000000000000000]) { print(random.randomInt(-1, n - 1)); }
// prints: -1
// prints: 2488880522
// prints: 136779593
// prints: 6129465554388194405
// prints: 3806188372617120481
// prints: 14056585721567576819
// prints: 613482533495373311322218381679

// case: a choice of a string is a whole character
import random; random.setSeed(41); print(random.choice("aé😀"), random.choice("aé😀"), random.choice(""));
// prints: é é null

// case: a shuffle leaves its array alone
import random; random.setSeed(42); a = range(8); print(random.shuffle(a), a[0]);
// prints: [3, 4, 6, 7, 2, 5, 0, 1] 0

// case: samples on both sides of the change of method
import random; random.setSeed(43); print(random.sample(range(21), 5), random.sample(range(22), 5), random.randomIndices(85, 7), random.randomIndices(86, 7));
// prints: [1, 9, 4, 14, 11] [21, 3, 14, 19, 15] [77, 2, 65, 55, 73, 47, 70] [55, 50, 22, 7, 13, 15, 48]

// case: a few indices of very many take no memory
import random; random.setSeed(44); random.randomIndices(1000000000000000, 2)
// gives: [585491696438952, 789945597734264]

// case: distributions
import random; random.setSeed(45); print(random.uniform(-2, 2), random.gaussian(5, 2), random.triangular(0, 4, 1), random.triangular(4, 0));
// prints: -0.9124983424636368 4.955260908864557 1.1830516234593218 3.2392971265712003

// case: a seed is an integer
import random; random.setSeed("42")
// fails: runtime type-mismatch
