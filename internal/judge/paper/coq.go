package paper

import (
	"slices"
	"strings"
)

var coqFiles = map[string]string{
	"Batches.v":     `prices_are_harmonic`,
	"Certificate.v": `weak_duality`,
	"Estimates.v":   `a_round_leaves_small_sets algorithm5_has_the_batch_properties algorithm5_is_near_optimal`,
	"FixedCoins.v":  `fixed_algorithm4_is_near_optimal fixing_the_coins_keeps_the_law`,
	"Rules.v": `algorithm2_has_harmonic_prices algorithm2_has_the_batch_properties approximate_sizes_are_near_optimal
		approximate_sizes_keep_the_batch_properties weighted_algorithm2_is_near_optimal`,
	"Sampling.v": `a_fixed_sequence_is_the_worst_adversary a_non_empty_sample_is_small large_samples_are_hard_to_reach
		larger_samples_are_harder_to_reach sampled_items_are_mostly_alone samples_grow_slowly small_samples_carry_the_sum
		the_first_sample_follows_its_mean the_first_steps_sample_little`,
	"Statements.v": `algorithm1_is_near_optimal algorithm4_is_near_optimal few_samples_in_each_set first_sample_is_small
		schedules_meet_the_premises stronger_sampling_lemma`,
	"Tails.v": `chernoff_bounds element_degrees_drop_with_fixed_coins sampled_edges_touch_few_vertices set_degrees_drop_with_fixed_coins
		some_run_is_large some_run_is_within_all_limits`,
}

// CoqFile returns the file in proofs-notes/coq that states a theorem which a check names.
func CoqFile(theorem string) string {
	for file, theorems := range coqFiles {
		if slices.Contains(strings.Fields(theorems), theorem) {
			return file
		}
	}
	return ""
}
