package paper

const (
	groundwork = "What every check relies on"
	section2   = "2. Preliminaries"
	section3   = "3. Technical overview"
	section4   = "4. Approximation"
	section5   = "5. The set sampling process"
	section6   = "6. MPC algorithms"
	section7   = "7. PRAM algorithms"

	boosting = "From expectation to high probability"
)

// Topics lists them in the paper's order.
var Topics = []Topic{
	{section2, "Theorem", "2.1", "Chernoff bounds", "A sum of independent coins is exponentially unlikely to be far from its mean.", nil},

	{section3, "Lemma", "3.1", "sampled degree", "In a graph, a vertex has about one sampled edge, on average, when it joins the cover.", nil},
	{section3, "Lemma", "3.2", "the main sampling lemma", "Sample from a shrinking set, with slowly rising probabilities. Whatever an adversary removes, the first non-empty sample has at most 1+4ε items on average.", nil},
	{section3, "", "", "A stronger sampling lemma", "This is not in the paper. The same mean is at most 1+2ε, given that there is a sample, and for any speed b. Other rows test 1+2ε because of it.", []string{
		"stronger-mean-given-a-stop", "stronger-few-items-have-company", "stronger-premises-hold-for-schedules",
	}},
	{section3, "", "", "Fixing the coins in advance", "Drawing each item's first step beforehand does not change how likely each output is. Every back end relies on that.", []string{
		"fixing-the-coins-keeps-the-law", "printed-algorithms-have-the-exact-law", "solver-has-the-exact-law", "stars-show-the-exact-law", "twins-show-the-exact-law",
	}},
	{section3, "Lemma", "3.3", "the alias method", "After linear preparation, a step can be drawn in constant time.", nil},
	{section3, "Lemma", "3.4", "sampled alone", "An item of the first non-empty sample is alone in it, except with probability 6ε.", nil},

	{section4, "", "", "Weak duality", "No feasible dual is worth more than a cover costs. The ratios and the certificates rest on this.", []string{"no-dual-exceeds-a-cover"}},
	{section4, "Lemma", "4.1", "samples of a set", "Algorithm 1 samples at most 1+4ε elements of any set, on average.", nil},
	{section4, "Lemma", "4.2", "the f-approximation", "Algorithm 1's cover is at most (1+4ε)f times the optimum, on average.", nil},
	{section4, "Lemma", "4.3", "batches", "Algorithm 2 takes (a) only sets that are nearly the largest, in (b) batches whose sets hardly overlap.", nil},
	{section4, "Lemma", "4.4", "the H_Δ-approximation", "Algorithm 2's cover is at most (1+ε)(1+4ε)·H_Δ times the optimum, on average.", nil},
	{section4, "Claim", "4.5", "prices", "If each taken set spreads its cost over its new elements, the elements of any set pay about H_Δ in all.", nil},
	{section4, "Lemma", "4.6", "matching", "Algorithm 4 finds at least (1−6hε)/h of a largest matching, on average.", nil},

	{section5, "Observation", "5.1", "a fixed adversary", "The adversary gains nothing by watching the samples.", nil},
	{section5, "Observation", "5.2", "a low start", "The first b steps each expect a sample of at most ε items.", nil},
	{section5, "Observation", "5.3", "a slow rise", "Over b steps, the expected sample grows by at most a factor 1+ε.", nil},
	{section5, "Lemma", "5.4", "reaching a heavy step", "The b steps before a heavy one are likely to end the process.", nil},
	{section5, "Lemma", "5.5", "the tail of p·n", "The chance of reaching a step falls geometrically with its expected sample.", nil},
	{section5, "Claim", "5.6", "a non-empty sample", "A sample that is not empty has at most 1 + p·n items on average.", nil},
	{section5, "Claim", "5.7", "the stopping step", "The first non-empty sample is at most 1 more than its step expects, on average.", nil},
	{section5, "Claim", "5.8", "charging", "The light steps account for at least about half of a sum over all steps.", nil},

	{section6, "Lemma", "6.1", "sparsification", "If each edge is kept with a small probability, few vertices keep an edge.", nil},
	{section6, "Theorem", "6.2", "Algorithm 1 on small machines", "With sub-linear space, Algorithm 1 takes about √log Δ + log f rounds.", []string{"sets-shrink-as-probability-rises"}},
	{section6, "Theorem", "6.3", "Algorithm 2 on near-linear machines", "With room for the sets on one machine, Algorithm 5 simulates Algorithm 2 in O(log Δ) rounds.", nil},
	{section6, "Lemma", "6.4", "sizes after a round", "Although sizes are estimated, round j leaves no set much larger than (1+ε)^j.", nil},
	{section6, "Lemma", "6.5", "space", "The samples of one round take a polylogarithmic number of words for each set.", nil},
	{section6, "Lemma", "6.6", "batches with estimates", "Lemma 4.3 still holds for Algorithm 5, with slightly larger factors.", nil},
	{section6, "Lemma", "6.7", "their approximation", "Algorithm 5's cover is at most (1+O(ε))·H_Δ times the optimum, on average.", nil},
	{section6, "Theorem", "6.8", "Algorithm 2 on small machines", "With sub-linear space, Algorithm 5 takes about log Δ·√log f rounds.", []string{"elements-lose-their-large-sets"}},
	{section6, "Theorem", "6.9", "matching on small machines", "Algorithm 4 takes as few rounds as Algorithm 1.", nil},
	{section6, "", "", boosting, "The best of a few independent runs is almost surely near the bound on the mean.", []string{"repeats-find-a-small-cover", "repeats-find-a-large-matching"}},
	{section6, "", "", "This program's rounds", "These bounds are not the paper's. They show when the program has become slower.", []string{"windows-outgrow-the-papers", "sweeps-take-few-rounds"}},

	{section7, "Theorem", "7.1", "Algorithm 1 in shared memory", "Algorithm 1 takes linear work and O(log n) depth.", nil},
	{section7, "Theorem", "7.2", "Algorithm 2 in shared memory", "Algorithm 2 takes linear work and O(log² n · log log n) depth.", nil},
	{section7, "Lemma", "7.3", "approximate prefix sums", "Prefix sums within a factor 1+δ take linear work and O(log log n) depth.", nil},
	{section7, "Lemma", "7.4", "batches with approximate sizes", "Lemma 4.3 still holds if sizes are too large by at most a factor 1+δ.", nil},
	{section7, "Corollary", "7.5", "their approximation", "The ratio of Algorithm 2 then grows by that factor.", nil},
	{section7, "", "", "Binary forking, and growth", "If a task can start only two others, the depths grow by one logarithm.", []string{
		"f-cover-depth-with-binary-forking", "log-cover-depth-with-binary-forking", "work-and-depth-grow-as-stated",
	}},

	{groundwork, "", "", "The schedule, the coins and the verifier", "The checks share these with the solvers, so they are tested apart.", []string{
		"schedule-has-the-papers-formulas", "coins-are-independent", "verifier-agrees-with-plain-sums",
	}},
	{groundwork, "", "", "The solver runs the paper's algorithm", "What is shown of the reference then holds for the solver too.", []string{
		"trace-gives-the-solution", "same-coins-give-the-same-run", "threads-give-the-same-run",
	}},
	{groundwork, "", "", "The meter of the MPC model", "The rounds and the space that are reported are those that were used.", []string{"meter-agrees-with-the-network", "meter-enforces-the-model"}},
}
