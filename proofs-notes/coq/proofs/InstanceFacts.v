(** Counting in an instance. *)
From SetCover Require Export Statements SweepFacts StepProof ScheduleProof.

Lemma at_most_the_max (f : nat -> nat) l a : In a l -> (f a <= list_max (map f l))%nat.
Proof. intro H. exact (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _)) _ (in_map f _ _ H)). Qed.

Lemma not_open I C t : is_open I C t = false <-> exists s, In s C /\ contains I s t = true.
Proof. unfold is_open. now rewrite negb_false_iff, existsb_exists. Qed.

Lemma open_antitone I C C' t : incl C C' -> is_open I C' t = true -> is_open I C t = true.
Proof.
  intros H O. destruct (is_open I C t) eqn:E; trivial. apply not_open in E as (s & ? & ?).
  rewrite <- O. symmetry. apply not_open. eauto.
Qed.

Lemma open_is_untouched I C s t : In s C -> contains I s t = true -> is_open I C t = true -> False.
Proof. intros Hs Ht O. rewrite (proj2 (not_open I C t)) in O; [easy | eauto]. Qed.

Lemma covered_by_counts I C D : is_cover I C -> incl D (elements I) ->
  length_of D <= sum (fun s => of_nat (count (contains I s) D)) C.
Proof. intros (_ & _ & H) E. apply length_at_most_counts. auto. Qed.

Lemma matching_at_most_cover I M C : is_matching I M -> is_cover I C -> length_of M <= length_of C.
Proof.
  intros (_ & E & H) Cover. eapply Qle_trans; [now apply (covered_by_counts I C)|].
  unfold length_of. rewrite <- (Qmult_1_l (of_nat (length C))), <- sum_const. apply sum_le. intros s Hs.
  apply (of_nat_le _ 1), H, Cover, Hs.
Qed.

Lemma in_neighbours I D s : In s (neighbours I D) <-> In s (sets I) /\ exists t, In t D /\ contains I s t = true.
Proof. unfold neighbours. now rewrite filter_In, existsb_exists. Qed.

Lemma neighbours_as_sum I D : length_of (neighbours I D) == sum (fun s => stopped (count (contains I s) D)) (sets I).
Proof.
  unfold length_of, neighbours. fold (count (fun s => existsb (contains I s) D) (sets I)). rewrite count_as_sum.
  apply sum_eq. intros s _. induction D as [|t D IH]; [reflexivity|]. rewrite count_cons. simpl. now destruct (contains I s t).
Qed.

Lemma few_neighbours I D : incl D (elements I) -> length_of (neighbours I D) <= of_nat (max_frequency I) * length_of D.
Proof.
  intro E. rewrite neighbours_as_sum. apply Qle_trans with (sum (fun s => of_nat (count (contains I s) D)) (sets I)).
  - apply sum_le. intros s _. destruct (count _ D); [apply Qle_refl | apply (of_nat_le 1); lia].
  - unfold length_of. rewrite count_swap, <- sum_const. apply sum_le. intros t Ht.
    apply of_nat_le, (at_most_the_max (frequency I)), E, Ht.
Qed.
