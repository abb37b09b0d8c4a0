(** Every statement, with its proof. CI requires that none rests on an axiom. The files of proofs
    are not imported, so nothing in them can change what a name or a notation means here. *)
From SetCover Require Export Statements FixedCoins Batches Rules Certificate.
From SetCover Require BatchesProof CertificateProof ElementsProof FixedCoinsProof PricesProof ProcessProof
  RulesProof TableProof.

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
  (* Certificate.v *)
  CertificateProof.weak_duality_holds : weak_duality,
  CertificateProof.accepted_dual_bounds_every_cover_holds : accepted_dual_bounds_every_cover,
  CertificateProof.accepted_cover_bounds_every_matching_holds : accepted_cover_bounds_every_matching,
  CertificateProof.solution_checkers_are_exact_holds : solution_checkers_are_exact).
