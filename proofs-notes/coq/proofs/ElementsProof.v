(** Algorithms 1 and 4, which sample elements. *)
From SetCover Require Import InstanceFacts.

Section Elements.
  Variables (eps : Q) (b : nat) (I : instance).
  Hypothesis eps_positive : 0 < eps.
  Hypothesis b_positive : (1 <= b)%nat.
  Hypothesis has_cover : coverable I.

  Let run := sampled_elements eps b I.
  Let live D := is_open I (neighbours I D).
  Let slowly := probability_rises_slowly eps b eps_positive b_positive.

  Lemma stays_covered taken D t : live (taken ++ D) t = true -> live taken t = true.
  Proof. apply open_antitone. intros s (? & u & ? & ?)%in_neighbours. apply in_neighbours. eauto 7 using in_or_app. Qed.

  Lemma sampled_is_covered taken t : In t (elements I) -> In t taken -> live taken t = false.
  Proof. intros (s & ? & ?)%has_cover Ht. apply not_open. exists s. rewrite in_neighbours. eauto. Qed.

  Lemma run_is_distribution : is_distribution run.
  Proof. apply sweep_is_distribution, slowly. Qed.

  Lemma run_has_elements : always run (fun D => NoDup D /\ incl D (elements I)).
  Proof. apply (sweep_takes_each_once _ _ live sampled_is_covered). split; [constructor | apply incl_nil_l]. Qed.

  Lemma run_covers : always run (fun D => is_cover I (neighbours I D)).
  Proof.
    eapply always_weaken; [now apply (sweep_leaves_none_live _ _ live stays_covered sampled_is_covered), probability_ends_at_1|].
    intros D H. repeat split; [apply NoDup_filter, seq_NoDup | apply incl_filter | intros t Ht; now apply not_open, H].
  Qed.

  (** Each set's elements go through the sampling process. *)
  Lemma samples_of_a_set s : In s (sets I) ->
    let mean f := expect run (fun D => f (count (contains I s) D)) in
    mean of_nat <= (1 + 2 * eps) * mean stopped /\ mean crowd <= 2 * eps * mean stopped.
  Proof.
    intro Hs. apply sweep_lemma; trivial; unfold uncovered.
    - intros taken D. rewrite !count_filter. apply count_le. intros t _ [L%stays_covered ?]%andb_prop. now apply andb_true_intro.
    - intros taken H%count_positive. apply count_zero. intros t [_ L]%filter_In Ht.
      apply (open_is_untouched I (neighbours I taken) s t); trivial. now apply in_neighbours.
    - apply probability_starts_low; trivial. rewrite count_filter.
      transitivity (size I s); [|now apply (at_most_the_max (size I))]. apply count_le. now intros t _ [_ ?]%andb_prop.
  Qed.

  Lemma few_samples C : is_cover I C -> expect run length_of <= (1 + 2 * eps) * length_of C.
  Proof.
    intro Cover. apply Qle_trans with (expect run (fun D => sum (fun s => of_nat (count (contains I s) D)) C)).
    - apply (expect_le _ _ _ run_is_distribution), (always_weaken _ _ _ run_has_elements). intros D []. now apply covered_by_counts.
    - unfold length_of. rewrite expect_sum, <- sum_const. apply sum_le. intros s Hs%Cover. destruct (samples_of_a_set s Hs) as [M _].
      assert (expect run (fun D => stopped (count (contains I s) D)) <= 1); [|nra].
      apply (expect_at_most _ _ _ run_is_distribution). intros x _. destruct (count _ _); simpl; lra.
  Qed.

  Lemma few_chosen : expect run (fun D => length_of (neighbours I D)) <= of_nat (max_frequency I) * expect run length_of.
  Proof.
    rewrite <- expect_scale. apply (expect_le _ _ _ run_is_distribution), (always_weaken _ _ _ run_has_elements).
    intros D []. now apply few_neighbours.
  Qed.

  Lemma independent_edges_match D : NoDup D -> incl D (elements I) -> is_matching I (filter (independent I D) D).
  Proof.
    intros N E. repeat split; [now apply NoDup_filter | eapply incl_tran; [apply incl_filter | trivial]|]. intros s Hs.
    destruct (count (contains I s) (filter _ D)) eqn:C; [lia|].
    destruct (proj1 (count_positive (contains I s) (filter (independent I D) D))) as (t & [_ H]%filter_In & Ht); [lia|].
    unfold independent in H. rewrite forallb_forall in H. rewrite <- C, count_filter. transitivity (count (contains I s) D).
    - apply count_le. now intros u _ [_ ?]%andb_prop.
    - apply Nat.leb_le, H, in_neighbours. simpl. eauto.
  Qed.

  (** An edge that is dropped has a vertex with more than one sampled edge. *)
  Lemma few_dropped D :
    length_of D <= length_of (filter (independent I D) D) + sum (fun s => crowd (count (contains I s) D)) (sets I).
  Proof.
    set (clash s t := (1 <? count (contains I s) D)%nat && contains I s t).
    rewrite (sum_eq _ (fun s => of_nat (count (clash s) D))).
    - unfold length_of. fold (count (independent I D) D).
      rewrite count_swap, count_as_sum, <- sum_plus, <- (Qmult_1_l (of_nat _)), <- sum_const. apply sum_le. intros t _.
      destruct (count (fun s => clash s t) (sets I)) as [|c] eqn:C; [|rewrite of_nat_S; generalize (of_nat_nonneg c); destruct (independent _ _ _); lra].
      replace (independent I D t) with true; [now rewrite of_nat_0|]. symmetry. apply forallb_forall.
      intros s (Hs & u & [<- | []] & Ht)%in_neighbours. apply Nat.leb_le, Nat.nlt_ge. intros L%Nat.ltb_lt.
      enough (0 < count (fun s => clash s t) (sets I))%nat by lia. apply count_positive. exists s. unfold clash. now rewrite L, Ht.
    - intros s _. unfold clash. destruct (count (contains I s) D) as [|[|c]] eqn:C; simpl; [now rewrite count_zero..|]. now rewrite <- C.
  Qed.

  Lemma many_independent :
    expect run length_of <= expect run (fun D => length_of (filter (independent I D) D)) + 2 * eps * expect run (fun D => length_of (neighbours I D)).
  Proof.
    apply Qle_trans with (expect run (fun D => length_of (filter (independent I D) D) + sum (fun s => crowd (count (contains I s) D)) (sets I))).
    { apply (expect_le _ _ _ run_is_distribution). intros x _. apply few_dropped. }
    rewrite expect_plus, (expect_ext _ _ _ (neighbours_as_sum I)), !expect_sum, <- sum_scale.
    apply Qplus_le_r, sum_le. intros s Hs. apply (samples_of_a_set s Hs).
  Qed.
End Elements.

Theorem algorithm1_is_near_optimal_holds : algorithm1_is_near_optimal.
Proof.
  intros eps b I E B H. unfold algorithm1. split; [|split].
  - auto using bind_is_distribution, run_is_distribution, ret_is_distribution.
  - apply always_bind, (always_weaken _ _ _ (run_covers eps b I B H)). intro. apply always_ret.
  - intros C Cover. rewrite expect_image.
    generalize (few_chosen eps b I E B H) (few_samples eps b I E B H C Cover) (of_nat_nonneg (max_frequency I)). nra.
Qed.

Theorem algorithm4_is_near_optimal_holds : algorithm4_is_near_optimal.
Proof.
  intros eps b I E B H output h. unfold output, algorithm4. assert (D := run_is_distribution eps b I E B). split; [|split].
  - auto using bind_is_distribution, ret_is_distribution.
  - apply always_bind, (always_weaken _ _ _ (run_has_elements eps b I H)). intros ? []. now apply always_ret, (independent_edges_match b).
  - intros M Matching. rewrite expect_image.
    assert (Few := few_chosen eps b I E B H). assert (Many := many_independent eps b I E B). fold h in Few.
    set (kept := expect _ (fun D => length_of (filter _ D))) in *. set (ends := expect _ (fun D => length_of (neighbours I D))) in *.
    assert (K : 0 <= kept) by (apply expect_nonneg; trivial; intros x _; apply of_nat_nonneg).
    assert (M0 : 0 <= length_of M) by apply of_nat_nonneg. assert (H0 : 0 <= h) by apply of_nat_nonneg.
    assert (L : length_of M <= ends).
    { rewrite <- (expect_const _ (length_of M) D). apply expect_le, (always_weaken _ _ _ (run_covers eps b I B H)); trivial.
      intro. now apply matching_at_most_cover. }
    destruct (Qeq_dec h 0) as [Z | Z]; [rewrite Z; unfold Qdiv; change (/ 0) with 0; lra|].
    setoid_replace ((1 - 2 * h * eps) / h * length_of M) with ((1 - 2 * h * eps) * length_of M / h) by now field.
    apply Qle_shift_div_r; [lra|]. assert ((1 - 2 * h * eps) * ends <= kept * h) by nra.
    destruct (Qlt_le_dec (1 - 2 * h * eps) 0); nra.
Qed.

Theorem few_samples_in_each_set_holds : few_samples_in_each_set.
Proof.
  intros eps b I s E B Hs. destruct (samples_of_a_set eps b I E B s Hs) as [M _].
  assert (expect (sampled_elements eps b I) (fun D => stopped (count (contains I s) D)) <= 1); [|nra].
  apply expect_at_most; [now apply run_is_distribution|]. intros x _. destruct (count _ _); simpl; lra.
Qed.
