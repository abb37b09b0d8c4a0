(** Every statement, with its proof. CI requires that none rests on an axiom. The files of proofs
    are not imported, so nothing in them can change what a name or a notation means here. *)
From SetCover Require Export Statements FixedCoins Batches Rules Tails Estimates Sampling Certificate Cuts.
From SetCover Require BatchesProof CertificateProof ChernoffProof CutsProof ElementsProof EstimatesProof FixedCoinsProof
  PricesProof ProcessProof RulesProof SamplingProof TableProof TailsProof.

Definition all_statements_hold := (
  (* Statements.v *)
  ProcessProof.stronger_sampling_lemma_holds : stronger_sampling_lemma,
  ProcessProof.schedules_meet_the_premises_holds : schedules_meet_the_premises,
  ProcessProof.first_sample_is_small_holds : first_sample_is_small,
  ElementsProof.few_samples_in_each_set_holds : few_samples_in_each_set,
  ElementsProof.algorithm1_is_near_optimal_holds : algorithm1_is_near_optimal,
  ElementsProof.algorithm4_is_near_optimal_holds : algorithm4_is_near_optimal,
  RulesProof.algorithm2_is_near_optimal_holds : algorithm2_is_near_optimal,
  (* FixedCoins.v *)
  TableProof.steps_have_the_papers_law_holds : steps_have_the_papers_law,
  FixedCoinsProof.fixing_the_coins_keeps_the_law_holds : fixing_the_coins_keeps_the_law,
  TableProof.fixing_the_coins_keeps_the_law_of_any_rule_holds : fixing_the_coins_keeps_the_law_of_any_rule,
  FixedCoinsProof.algorithm3_is_near_optimal_holds : algorithm3_is_near_optimal,
  FixedCoinsProof.fixed_algorithm2_is_near_optimal_holds : fixed_algorithm2_is_near_optimal,
  FixedCoinsProof.fixed_algorithm4_is_near_optimal_holds : fixed_algorithm4_is_near_optimal,
  (* Batches.v *)
  PricesProof.prices_are_harmonic_holds : prices_are_harmonic,
  PricesProof.batch_properties_give_the_ratio_holds : batch_properties_give_the_ratio,
  BatchesProof.batches_have_the_law_of_the_rounds_holds : batches_have_the_law_of_the_rounds,
  BatchesProof.batches_rarely_overlap_holds : batches_rarely_overlap,
  (* Rules.v *)
  RulesProof.any_monotone_rule_is_near_optimal_holds : any_monotone_rule_is_near_optimal,
  RulesProof.algorithm2_has_the_batch_properties_holds : algorithm2_has_the_batch_properties,
  RulesProof.algorithm2_has_harmonic_prices_holds : algorithm2_has_harmonic_prices,
  RulesProof.approximate_sizes_keep_the_batch_properties_holds : approximate_sizes_keep_the_batch_properties,
  RulesProof.approximate_sizes_are_near_optimal_holds : approximate_sizes_are_near_optimal,
  RulesProof.weighted_algorithm2_is_near_optimal_holds : weighted_algorithm2_is_near_optimal,
  (* Tails.v *)
  ChernoffProof.chernoff_bounds_holds : chernoff_bounds,
  TailsProof.sampled_edges_touch_few_vertices_holds : sampled_edges_touch_few_vertices,
  TailsProof.set_degrees_drop_holds : set_degrees_drop,
  TailsProof.element_degrees_drop_holds : element_degrees_drop,
  TailsProof.set_degrees_drop_with_fixed_coins_holds : set_degrees_drop_with_fixed_coins,
  TailsProof.element_degrees_drop_with_fixed_coins_holds : element_degrees_drop_with_fixed_coins,
  TailsProof.some_run_is_within_all_limits_holds : some_run_is_within_all_limits,
  TailsProof.some_run_is_large_holds : some_run_is_large,
  (* Estimates.v *)
  EstimatesProof.a_round_leaves_small_sets_holds : a_round_leaves_small_sets,
  EstimatesProof.algorithm5_has_the_batch_properties_holds : algorithm5_has_the_batch_properties,
  EstimatesProof.fixing_the_coins_keeps_the_law_of_algorithm5_holds : fixing_the_coins_keeps_the_law_of_algorithm5,
  EstimatesProof.algorithm5_is_near_optimal_holds : algorithm5_is_near_optimal,
  (* Sampling.v *)
  SamplingProof.sampled_items_are_mostly_alone_holds : sampled_items_are_mostly_alone,
  SamplingProof.a_fixed_sequence_is_the_worst_adversary_holds : a_fixed_sequence_is_the_worst_adversary,
  SamplingProof.the_first_steps_sample_little_holds : the_first_steps_sample_little,
  SamplingProof.samples_grow_slowly_holds : samples_grow_slowly,
  SamplingProof.large_samples_are_hard_to_reach_holds : large_samples_are_hard_to_reach,
  SamplingProof.larger_samples_are_harder_to_reach_holds : larger_samples_are_harder_to_reach,
  SamplingProof.a_non_empty_sample_is_small_holds : a_non_empty_sample_is_small,
  SamplingProof.the_first_sample_follows_its_mean_holds : the_first_sample_follows_its_mean,
  SamplingProof.small_samples_carry_the_sum_holds : small_samples_carry_the_sum,
  (* Certificate.v *)
  CertificateProof.weak_duality_holds : weak_duality,
  CertificateProof.accepted_dual_bounds_every_cover_holds : accepted_dual_bounds_every_cover,
  CertificateProof.accepted_cover_bounds_every_matching_holds : accepted_cover_bounds_every_matching,
  CertificateProof.solution_checkers_are_exact_holds : solution_checkers_are_exact,
  (* Cuts.v *)
  CutsProof.accepted_proof_bounds_every_cover_holds : accepted_proof_bounds_every_cover,
  CutsProof.accepted_proof_bounds_every_matching_holds : accepted_proof_bounds_every_matching).
