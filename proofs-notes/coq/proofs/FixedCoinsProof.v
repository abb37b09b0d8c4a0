(** The guarantees carry over to the forms with fixed coins. *)
From SetCover Require Import TableProof ElementsProof RulesProof.

Theorem fixing_the_coins_keeps_the_law_holds : fixing_the_coins_keeps_the_law.
Proof.
  intros eps b I E B H.
  assert (Law : forall f, expect (element_table eps b I) (fun t => f (fixed_elements eps b I t)) ==
                          expect (sampled_elements eps b I) f).
  { intro f. apply (fixed_sweep_law (probability eps b)).
    - now apply probability_rises_slowly.
    - now apply probability_ends_at_1.
    - intros taken D a _. apply stays_covered.
    - now apply sampled_is_covered. }
  repeat split.
  - intro f. unfold algorithm3, algorithm1. now rewrite !expect_image, <- Law.
  - apply fixing_the_coins_keeps_the_law_of_any_rule_holds; auto using large_is_monotone.
  - intro f. unfold fixed_algorithm4, algorithm4. now rewrite !expect_image, <- Law.
  - intro f. rewrite expect_image. apply Law.
Qed.

Lemma element_run_possible eps b I (output : table -> list nat) : 0 < eps -> (1 <= b)%nat ->
  possible (t <- element_table eps b I ;; ret (output t)).
Proof.
  intros E B. apply bind_possible; [now apply table_possible, probability_positive | intro; apply ret_possible].
Qed.

Theorem algorithm3_is_near_optimal_holds : algorithm3_is_near_optimal.
Proof.
  intros eps b I E B H. apply (transfer_guarantee _ (algorithm1 eps b I)).
  - exact (proj1 (fixing_the_coins_keeps_the_law_holds eps b I E B H)).
  - now apply element_run_possible.
  - now apply covers_within_unit, algorithm1_is_near_optimal_holds.
Qed.

Theorem fixed_algorithm2_is_near_optimal_holds : fixed_algorithm2_is_near_optimal.
Proof.
  intros eps b I E B H. apply (transfer_guarantee _ (algorithm2 eps b I)).
  - exact (proj1 (proj2 (fixing_the_coins_keeps_the_law_holds eps b I E B H))).
  - now apply fixed_rounds_possible.
  - now apply covers_within_unit, algorithm2_is_near_optimal_holds.
Qed.

Theorem fixed_algorithm4_is_near_optimal_holds : fixed_algorithm4_is_near_optimal.
Proof.
  intros eps b I E B H. destruct (fixing_the_coins_keeps_the_law_holds eps b I E B H) as (_ & _ & Law & _).
  destruct (algorithm4_is_near_optimal_holds eps b I E B H) as (D & A & R).
  assert (P := element_run_possible eps b I (fixed_matching eps b I) E B).
  split; [exact (transfer_distribution _ _ Law P D) | split; [exact (transfer_always _ _ Law P _ A)|]].
  intros M Matching. rewrite (Law _). now apply R.
Qed.
