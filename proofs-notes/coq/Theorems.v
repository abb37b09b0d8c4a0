(** Every main statement, with its proof. CI requires that none rests on an axiom. The files of proofs
    are not imported, so nothing in them can change what a name or a notation means here. *)
From SetCover Require Export Statements Certificate.
From SetCover Require ProcessProof CertificateProof ElementsProof SetsProof.

Definition all_statements_hold :
  stronger_sampling_lemma /\ schedules_meet_the_premises /\ first_sample_is_small /\
  weak_duality /\ accepted_dual_bounds_every_cover /\ accepted_cover_bounds_every_matching /\ solution_checkers_are_exact /\
  algorithm1_is_near_optimal /\ algorithm4_is_near_optimal /\ algorithm2_is_near_optimal :=
  conj ProcessProof.stronger_sampling_lemma_holds
  (conj ProcessProof.schedules_meet_the_premises_holds
  (conj ProcessProof.first_sample_is_small_holds
  (conj CertificateProof.weak_duality_holds
  (conj CertificateProof.accepted_dual_bounds_every_cover_holds
  (conj CertificateProof.accepted_cover_bounds_every_matching_holds
  (conj CertificateProof.solution_checkers_are_exact_holds
  (conj ElementsProof.algorithm1_is_near_optimal_holds
  (conj ElementsProof.algorithm4_is_near_optimal_holds
  SetsProof.algorithm2_is_near_optimal_holds)))))))).
